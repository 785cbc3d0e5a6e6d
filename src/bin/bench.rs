#[global_allocator]
static METER: allee_lab::main::Meter = allee_lab::main::Meter;

fn main() {
    allee_lab::main::bench();
}
