//! Tells the tests whether the folder of other people's data is there, so that without it they show as ignored.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_shared_data)");
    println!("cargo::rerun-if-env-changed=ALLEE_SHARED");
    let folder = std::env::var("ALLEE_SHARED").unwrap_or("../shared".into());
    if std::path::Path::new(&folder).join("data").is_dir() {
        println!("cargo::rustc-cfg=has_shared_data");
    }
}
