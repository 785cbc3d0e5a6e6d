//! BORDER: an old form. Delete the file once nothing uses it.

impl super::Assessment {
    // BORDER: use words::fit::remarks
    pub fn remarks(&self) -> Vec<String> {
        crate::words::fit::remarks(self)
    }
}
