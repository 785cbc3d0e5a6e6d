//! What every front shares: what the user has set ([`scenario`]), the requests that answer it ([`job`]),
//! what is on screen ([`views`]), what a teacher asks ([`lesson`]), and the list of [`labs`].

#[cfg(test)]
mod as_in_a_worker;
#[cfg(all(test, feature = "files", not(target_arch = "wasm32")))]
mod damaged_input;
pub mod job;
pub mod labs;
pub mod lesson;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod promises;
pub mod scenario;
pub mod views;
