//! Which file uses which, read from the source's tokens. So comments and strings do not count, and macros do.
//! Code that only tests compile is left out, since a test may check a sentence or run a whole job.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};

/// A module, as its names from the crate's root down, or a path as it is written.
pub type Path = Vec<String>;

#[derive(Default)]
struct File {
    /// Every path that the file mentions.
    paths: Vec<Path>,
    /// The names that its `use` lines bring in, which other files may take from it in turn.
    names: BTreeMap<String, Path>,
    /// Its `mod x;` lines.
    children: Vec<String>,
}

pub struct Crate {
    files: BTreeMap<Path, File>,
}

impl Crate {
    /// `source` gives the text of a module. The root is the empty path.
    pub fn read(source: impl Fn(&[String]) -> String) -> Self {
        let mut files = BTreeMap::new();
        let mut waiting = vec![Path::new()];
        while let Some(module) = waiting.pop() {
            let mut file = File::default();
            file.scan(source(&module).parse().unwrap(), 0);
            for child in &file.children {
                waiting.push([&module[..], std::slice::from_ref(child)].concat());
            }
            files.insert(module, file);
        }
        Self { files }
    }

    /// Each module beside each other module that it uses. A re-export leads to the file that defines the item.
    pub fn imports(&self) -> BTreeSet<(Path, Path)> {
        let mut imports = BTreeSet::new();
        for (module, file) in &self.files {
            for path in &file.paths {
                let used = self.resolve(module, path);
                if used != *module {
                    imports.insert((module.clone(), used));
                }
            }
        }
        imports
    }

    /// The module that holds what `path` names, as seen from the module `from`.
    fn resolve(&self, from: &Path, path: &[String]) -> Path {
        let mut module = from.clone();
        for (index, name) in path.iter().enumerate() {
            let file = &self.files[&module];
            if name == "crate" {
                module.clear();
            } else if name == "super" {
                module.pop();
            } else if file.children.contains(name) {
                module.push(name.clone());
            } else if let Some(origin) = file.names.get(name).filter(|origin| origin[0] != *name) {
                return self.resolve(&module, &[origin, &path[index + 1..]].concat());
            } else if name != "self" {
                break;
            }
        }
        module
    }
}

impl File {
    /// `depth` counts the inline modules around `stream`, each of which takes one `super` to leave.
    fn scan(&mut self, stream: TokenStream, depth: usize) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = match rest {
                [hash, TokenTree::Group(attribute), item @ ..]
                    if is(hash, "#") && is_for_tests(attribute.stream()) =>
                {
                    after_item(item)
                }
                [keyword, name, end, after @ ..] if is(keyword, "mod") => {
                    match end {
                        TokenTree::Group(body) => self.scan(body.stream(), depth + 1),
                        _ => self.children.push(name.to_string()),
                    }
                    after
                }
                [keyword, tree @ ..] if is(keyword, "use") => {
                    self.scan_path(tree, Path::new(), depth, true)
                }
                // As in `pub(super)`, which names a module without using it.
                [keyword, TokenTree::Group(_), after @ ..] if is(keyword, "pub") => after,
                [TokenTree::Ident(_), first, second, ..] if is(first, ":") && is(second, ":") => {
                    self.scan_path(rest, Path::new(), depth, false)
                }
                [TokenTree::Group(group), after @ ..] => {
                    self.scan(group.stream(), depth);
                    after
                }
                _ => &rest[1..],
            };
        }
    }

    /// Records the path, or the tree of paths, that `tokens` start with. Returns what follows it.
    fn scan_path<'a>(
        &mut self,
        mut tokens: &'a [TokenTree],
        mut path: Path,
        depth: usize,
        is_use: bool,
    ) -> &'a [TokenTree] {
        loop {
            match tokens {
                [TokenTree::Ident(name), first, second, after @ ..]
                    if is(first, ":") && is(second, ":") =>
                {
                    path.push(name.to_string());
                    tokens = after;
                }
                [TokenTree::Group(list), after @ ..] if is_use => {
                    let branches: Vec<TokenTree> = list.stream().into_iter().collect();
                    for branch in branches
                        .split(|token| is(token, ","))
                        .filter(|branch| !branch.is_empty())
                    {
                        self.scan_path(branch, path.clone(), depth, true);
                    }
                    return after;
                }
                [TokenTree::Ident(name), after @ ..] => {
                    if name != "self" {
                        path.push(name.to_string());
                    }
                    tokens = after;
                    break;
                }
                _ => break,
            }
        }
        let within_file = path
            .iter()
            .take(depth)
            .take_while(|name| *name == "super")
            .count();
        path.drain(..within_file);
        if is_use && let Some(last) = path.last() {
            let name = match tokens {
                [keyword, alias, ..] if is(keyword, "as") => alias.to_string(),
                _ => last.clone(),
            };
            self.names.insert(name, path.clone());
        }
        self.paths.push(path);
        tokens
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_for_tests(attribute: TokenStream) -> bool {
    let text = attribute.to_string().replace(' ', "");
    text == "test" || text == "cfg(test)" || text.starts_with("cfg(all(test,")
}

/// An item ends with its braces, or with a semicolon.
fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_end = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is(token, ";"),
    };
    tokens
        .iter()
        .position(is_end)
        .map_or(&[], |end| &tokens[end + 1..])
}
