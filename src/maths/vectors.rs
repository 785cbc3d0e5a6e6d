//! Wider vector instructions, on processors that have them.

/// Does `work` with four numbers to an instruction, where the build may only assume two. That changes no digit of
/// any result. It reaches only code that is inlined, so `work` and what it calls are marked `#[inline(always)]`.
#[inline(always)]
pub fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn widened<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor was just found to have these instructions.
        return unsafe { widened(work) };
    }
    work()
}
