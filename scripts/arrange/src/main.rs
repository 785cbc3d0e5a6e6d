//! `arrange FILE...` rewrites WebAssembly programs with like functions side by side. What they do is unchanged.
//! Each `X_bg.wasm` must have its script `X.js` beside it, since the names that they share are rewritten too.
//!
//! gzip finds a repeat only within the last 32 KB. wasm-bindgen leaves functions in order of size, which scatters the
//! many near copies that generic code makes.

mod likeness;
mod names;

use std::{convert::Infallible, error::Error, fs};
use wasm_encoder::{
    CodeSection, FunctionSection, Module,
    reencode::{self, Reencode},
};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args().skip(1) {
        rewrite(&path).map_err(|cause| format!("{path}: {cause}"))?;
    }
    Ok(())
}

fn rewrite(path: &str) -> Result<(), Box<dyn Error>> {
    let script_path = path.replace("_bg.wasm", ".js");
    let mut script = fs::read(&script_path)?;
    let mut program = arranged(&fs::read(path)?)?;
    names::blank_digits(&mut script)?;
    names::blank_digits(&mut program)?;
    fs::write(script_path, script)?;
    fs::write(path, program)?;
    Ok(())
}

fn arranged(program: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut imported = 0;
    let mut bodies = Vec::new();
    for payload in Parser::new(0).parse_all(program) {
        match payload? {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = likeness::order(&bodies);

    // Imported functions come first in the numbering, and stay as they are.
    let mut new_numbers: Vec<u32> = (0..(imported + order.len()) as u32).collect();
    for (new, &old) in order.iter().enumerate() {
        new_numbers[imported + old] = (imported + new) as u32;
    }
    let mut module = Module::new();
    Renumbering { order, new_numbers }.parse_core_module(&mut module, Parser::new(0), program)?;
    let arranged = module.finish();
    wasmparser::validate(&arranged)?;
    Ok(arranged)
}

struct Renumbering {
    /// The old places of the program's own functions, in their new order.
    order: Vec<usize>,
    /// By old number.
    new_numbers: Vec<u32>,
}

type Outcome<T> = Result<T, reencode::Error>;

impl Reencode for Renumbering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Outcome<u32> {
        Ok(self.new_numbers[old as usize])
    }

    fn parse_function_section(
        &mut self,
        new: &mut FunctionSection,
        old: FunctionSectionReader,
    ) -> Outcome<()> {
        let types = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &place in &self.order {
            new.function(types[place]);
        }
        Ok(())
    }

    fn parse_code_section(&mut self, new: &mut CodeSection, old: CodeSectionReader) -> Outcome<()> {
        let bodies = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        for place in self.order.clone() {
            self.parse_function_body(new, bodies[place].clone())?;
        }
        Ok(())
    }
}
