fn main() {
    #[cfg(target_arch = "wasm32")]
    allee_lab::main::reader();
}
