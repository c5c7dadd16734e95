//! The names of variables and generators.

/// In the order of their code points, from α and from Α.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// `alpha` for α, and `Phi` for Φ.
pub fn spell_greek(letter: char) -> Option<String> {
    let index_from = |first: char| GREEK.get((letter as usize).checked_sub(first as usize)?);
    let capital = |name: &&str| name[..1].to_uppercase() + &name[1..];
    index_from('α').map(|name| (*name).to_owned()).or_else(|| index_from('Α').map(capital))
}

pub fn is_greek(name: &str) -> bool {
    GREEK.iter().any(|greek| greek.eq_ignore_ascii_case(name))
}

/// Whether two spellings are one name, as `z2` and LaTeX's `z_2` are.
pub fn is_same(a: &str, b: &str) -> bool {
    a.bytes().filter(|&byte| byte != b'_').eq(b.bytes().filter(|&byte| byte != b'_'))
}

/// Magma calls the generator of a structure `F` by the name `F.1`.
pub fn is_anonymous(name: &str) -> bool {
    name.ends_with(".1")
}

/// The name as LaTeX. Only its letters and digits get through.
pub fn latex(name: &str) -> String {
    const CAPITALS: [&str; 11] =
        ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"];
    let (stem, index) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
    let stem = match stem {
        _ if (GREEK.contains(&stem) && stem != "omicron") || CAPITALS.contains(&stem) => format!("\\{stem}"),
        _ if stem.len() == 1 => stem.to_owned(),
        _ => format!("\\mathit{{{stem}}}"),
    };
    let index: String = index.chars().filter(char::is_ascii_alphanumeric).collect();
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}
