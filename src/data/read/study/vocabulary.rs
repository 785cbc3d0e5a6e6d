//! The words that say what a column of a study is. A word that ends in `*` stands for all that begin so.
//! Where no word is known the numbers decide, and a doubt says that they did.

use crate::data::read::heading::words;

pub const RELEASED: &str = "released release found* propagul* introduc* inocul* colonist* colonizer* \
    coloniser* transloc* reintroduc* stocked";
pub const SPAWNERS: &str = "ssb sb spawn* escapement parent* broodstock stock adult*";
pub const DENSITY: &str =
    "dens* dicht* abund* population pop colony group patch conspecific* neighbo*";
/// They could head a size of any kind.
pub const SIZE: &str = "n nt x s size number count individuals cells";

pub const ESTABLISHED: &str = "establ* succe* persist* outcome* result* fate status";
pub const RECRUITS: &str = "rec recs recruit* return* smolt*";
/// They could head an outcome of any kind.
pub const OUTCOME: &str = "y r response young juvenil* offspring";
pub const TRIALS: &str = "trial* attempt* tries releases introductions replicates reps total of tested sites \
    wells populations exposed initial marked";

pub const GROWTH: &str = "growth pgr r increase wachstum* croissance crecimiento dn";
pub const MULTIPLICATION: &str = "lambda λ multipl* finite";
pub const SURVIVAL: &str = "surviv* alive mortal* died dead deaths";
pub const OFFSPRING: &str = "offspring fecund* fertil* egg* seed seeds young fledg* calves calving pups births birth \
    litter clutch progeny fruit* reproduct* breeding mated mating pollinat*";
/// An outcome with one of these is likelier to be for each individual.
pub const PER_INDIVIDUAL: &str = "per capita rate mean average proportion set";
const INDIVIDUAL: &str = "ind indiv* female adult pair plant";

/// They answer the heading, and so mean nothing without it.
pub const ANSWERS: &str = "1 0 + - yes no y n true false t f ja nein oui non si";

/// They head a share, and not an amount.
pub const SHARE: &str = "rate ratio per percent* proportion %";

/// Outcomes. A word for failure also heads a count of failures.
pub const SUCCESS: &str = "yes y true t + establ* succe* persist* surviv* alive live extant present positive \
    pos grew growth grown colonis* coloniz* ja oui si";
pub const FAILURE: &str = "no n false f fail* extinct* extirp* died dead death* mortal* lost absent negative \
    neg unsucc* none nein non";
pub const NEGATION: &str = "no not non never didn";
pub const UNDECIDED: &str = "unknown uncertain unclear unsure pending undetermined";

/// It names groups that are to be fitted apart.
pub const KEY: &str =
    "treat* trt stock* species taxon strain* group* condition* medium genotype* river* region*";
/// It names repeats, which belong together.
pub const REPEAT: &str = "id rep replicate* site* plot* block* plate* well* trial* run tube* flask* island* \
    note* comment* observer* locat* name";

pub const NOT_TIMES: [&str; 13] = [
    RELEASED,
    SPAWNERS,
    DENSITY,
    SIZE,
    ESTABLISHED,
    RECRUITS,
    TRIALS,
    GROWTH,
    MULTIPLICATION,
    SURVIVAL,
    OFFSPRING,
    KEY,
    REPEAT,
];

/// Whether any word of `text` is on the `list`. A lone letter is a symbol only if it comes first: "Plot R" is no rate.
pub fn has(text: &str, list: &str) -> bool {
    let is_label = |place: usize, word: &str| place > 0 && word.len() == 1 && word != "%";
    let mut words = words(text).into_iter().enumerate();
    words.any(|(place, word)| !is_label(place, &word) && is_on(&word, list))
}

pub fn is_on(word: &str, list: &str) -> bool {
    list.split_whitespace()
        .any(|known| match known.strip_suffix('*') {
            Some(stem) => word.starts_with(stem),
            None => word == known,
        })
}

/// What follows "per" or a slash in a heading.
fn divisor(heading: &str) -> Option<String> {
    let words = words(&heading.replace('/', " per "));
    let place = words.iter().position(|word| word == "per")?;
    words.get(place + 1).cloned()
}

/// As in "R/S" and "Recruits per spawner".
pub fn is_per_spawner(heading: &str) -> bool {
    divisor(heading).is_some_and(|word| word == "s" || is_on(&word, SPAWNERS))
}

/// Whether a heading leaves no doubt that it is no total. "Per cage" and "rate" do leave one.
pub fn is_per_individual(heading: &str) -> bool {
    has(heading, "r pgr capita") || divisor(heading).is_some_and(|word| is_on(&word, INDIVIDUAL))
}

/// Whether a heading is of failures. A lone letter there is a symbol, and "no" is short for a number.
pub fn heads_failures(heading: &str) -> bool {
    let is_long = |word: &&String| word.len() > 2;
    let mut words = words(heading);
    // The answers of a legend, as in "Extinct (1 = yes)", do not say what is asked.
    words.retain(|word| !(heading.contains('=') && is_on(word, ANSWERS)));
    let mut long = words.iter().filter(is_long);
    let says_success = long.clone().any(|word| is_on(word, SUCCESS));
    let fails_to = |pair: &[String]| is_on(&pair[0], FAILURE) && pair[1] == "to";
    let is_negated =
        long.clone().any(|word| is_on(word, NEGATION)) || words.windows(2).any(fails_to);
    if says_success {
        is_negated
    } else {
        long.any(|word| is_on(word, FAILURE))
    }
}
