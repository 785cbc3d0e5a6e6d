//! The web app: the page, which lays out and draws, and the Web Workers, which solve, fit and simulate.
//!
//! Data flows one way: control → scenario → job → worker → reply → picture.
//!
//! | Module | Holds |
//! |---|---|
//! | `page`, `shell` | The start of the page, and what surrounds every lab |
//! | `labs` | A folder for each lab's view |
//! | `model`, `stage` | The panels and the moving pictures that several labs share |
//! | `chart`, `controls` | What views are built from |
//! | `workers` | The page's side of the Web Workers: sending jobs and hearing replies |
//! | `state`, `theme`, `view`, `dom`, `reactive` | Shared state, colours, elements, the browser, and signals |
//! | `storage`, `database` | What the browser keeps between visits: short texts, and large things |
//! | `host`, `download` | The host, frame or file that the page runs in; files for the user |
//! | `worker` | The inside of one Web Worker, which is a program apart from the page |

// The page.
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod chart;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod controls;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod database;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod dom;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod download;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod host;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod labs;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod model;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
pub mod page;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod prelude;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod shell;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod stage;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod state;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod storage;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod theme;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod view;
#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod workers;

// Values that tell their readers when they change. It needs no browser, so it is tested natively.
#[cfg(any(test, feature = "page"))]
mod reactive;

// The inside of a Web Worker. The page's side of the conversation is `workers`.
#[cfg(all(target_arch = "wasm32", feature = "worker"))]
pub mod worker;
