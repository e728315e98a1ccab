//! Lists in Italian, Dutch, Polish and Russian, and the words for what is not cut.

use super::*;
use crate::model::Turn;

/// The columns of OpenCutList, a part with a band on one long edge, and a row of veneer.
const EXPORTS: [[&str; 3]; 6] = [
    [
        "Designazione;Quantità;Lunghezza - grezzo;Larghezza - grezzo;Lunghezza;Larghezza;Tipo di materiale;Nome del materiale;Lunghezza bordo 1",
        "Pannello",
        "Impiallacciatura",
    ],
    [
        "Beschrijving;Hoeveelheid;Lengte - onbewerkt;Breedte - onbewerkt;Lengte;Breedte;Type materiaal;Naam van materiaal;Kantenband lengte 1",
        "Plaatmateriaal",
        "Fineer",
    ],
    [
        "Oznaczenie;Ilość;Długość - wstępna;Szerokość - wstępna;Długość;Szerokość;Typ materiału;Nazwa materiału;Długość krawędzi 1",
        "Płyta",
        "Okleina",
    ],
    [
        "Определение;Количество;Длина - пильная;Ширина - пильная;Длина;Ширина;Тип материала;Имя материала;Кромка по длине 1",
        "Листовой",
        "Шпон",
    ],
    [
        "Designación;Cantidad;Longitud - cruda;Ancho - crudo;Longitud;Anchura;Tipo de material;Nombre del material;Longitud del borde 1",
        "Tablero",
        "Chapa de madera",
    ],
    [
        "Designação;Quantidade;Comprimento - Bruto;Largura - Bruta;Comprimento;Largura;Tipo de Material;Nome do Material;Comprimento da Borda 1",
        "Chapa",
        "Laminado",
    ],
];

#[test]
fn raw_sizes_are_cut_and_veneer_is_not() {
    for [headings, board, veneer] in EXPORTS {
        let parts =
            settled(format!("{headings}\nA;2;700;398;700;400;{board};Ash;2 mm\nA;2;720;420;700;400;{veneer};Oak;"))
                .parts;
        assert_eq!((brief(&parts), &*parts[0].material), (vec!["2 A 700x398".to_owned()], "Ash"), "{headings}");
        assert!(parts[0].banding.bottom.is_some(), "{headings}");
    }
    let spanish = settled("Tipo;Largo;Ancho\nTablero;700;400\nChapa;720;420");
    assert_eq!(brief(&spanish.parts), ["1  700x400"]);
}

#[test]
fn cells_are_known_in_those_languages_too() {
    for text in [
        "Lunghezza;Larghezza;Pezzi;Venatura\n700;400;2 pz;sì\nTotale;;2;",
        "Lengte;Breedte;Stuks;Draaibaar\n700;400;2 st;nee\nTotaal;;2;",
        "Largo;Ancho;Piezas;Veta\n700;400;2;a lo largo",
        "Length;Width;Qty;Grain\n400;700;2;across the grain",
        "Wymiary;Liczba sztuk;Słoje\n400 x 700;2 szt.;w poprzek\nRazem;2;",
        "Размер;Кол-во;Текстура\n70х40 см;2 шт.;да\nИтого;2;",
    ] {
        let parts = settled_with(text, &Options { job_unit: Some(Default::default()), ..Options::default() }).parts;
        assert_eq!((brief(&parts), parts[0].turn), (vec!["2  700x400".to_owned()], Turn::None), "{text}");
    }
}

#[test]
fn the_headings_tell_the_code_page() {
    let (polish, russian) = ("Nazwa;Długość;Szerokość\r\nPółka;700;400", "Деталь;Длина;Ширина\r\nДно;700;400");
    for (text, code_pages) in
        [(polish, &["cp1250", "iso-8859-2", "cp852"][..]), (russian, &["cp1251", "cp866", "koi8-r", "x-mac-cyrillic"])]
    {
        for name in code_pages {
            let encoding: Encoding = name.parse().unwrap();
            let byte = |c: char| (0..=255).find(|&byte| encoding.decode(&[byte]).is_ok_and(|text| text.starts_with(c)));
            let bytes: Vec<u8> = text.chars().map(|c| byte(c).unwrap()).collect();
            assert_eq!(settled(bytes).parts, settled(text).parts, "{name}");
        }
    }
}
