//! Materials as people spell them.

use unicode_normalization::UnicodeNormalization;

/// The words of a material's name. They are the same for names that differ only in case, spacing or "mm".
pub(crate) fn material_key(name: &str) -> Vec<String> {
    let spaced =
        name.trim_end_matches('.').nfkc().collect::<String>().to_lowercase().replace(',', ".").replace('_', " ");
    let without_unit = |word: &str| {
        let number = word.strip_suffix("mm").or(word.strip_suffix("мм"));
        number.filter(|number| !number.ends_with(char::is_alphabetic)).unwrap_or(word).to_owned()
    };
    spaced.split_whitespace().map(without_unit).filter(|word| !word.is_empty()).collect()
}
