//! The words in cells and titles.

pub(crate) const YES: &str = "yes y true 1 x on ja j wahr oui o vrai si s verdadero sim verdadeiro vero waar tak \
    prawda да истина";
pub(crate) const NO: &str = "no n false 0 off none nein falsch keine kein ohne non faux aucun sans falso sin ninguno \
    nao sem nenhum nessuno senza nee onwaar geen nie falsz brak bez нет ложь без";
pub(crate) const ALONG: &str = "h l horizontal length lengthwise long along langs laengs lange longueur largo \
    longitudinal comprimento lunghezza lungo lengte wzdluz dlugosc вдоль длина подлине";
pub(crate) const ACROSS: &str = "v w vertical width widthwise short across cross quer breite largeur travers ancho \
    transversal largura larghezza traverso trasversale breedte dwars poprzek wpoprzek szerokosc поперек ширина \
    поширине";
/// Before a word for the grain, these say that a part has one, and those say nothing.
pub(crate) const WITH: &str = "with mit avec con com met ze z с";
pub(crate) const GRAIN_FILLERS: &str = "the zur en a lo al la ao de do";
pub(crate) const UNLIMITED: &str = "unlimited any inf infinite unbegrenzt illimite ilimitado illimitato onbeperkt \
    bezlimitu неограниченно";
pub(crate) const TOTAL: &str = "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme insgesamt \
    totaux soustotal somme totalgeneral suma totales soma totais totalgeral totale totali somma totaal subtotaal \
    razem lacznie ogolem итого всего итог сумма";

/// Kinds of row that are not cut from stock at all.
pub(crate) const NOT_CUT: &str = "hardware edgebanding edgeband edge veneer inputhardware inputedging inputgroup \
    inputlabour zubehor beschlag beschlage kantenband furnier accessoire quincaillerie bandedechant chant \
    feuilledeplacage placage accesorio accesorios herraje herrajes canto acessorio acessorios ferragem ferragens \
    fitadeborda veneers chapademadera chapasdemadera chapilla enchapado \
    revestimiento revestimento tiradecanto tirasdecanto tiradecantos \
    tirasdecantos tapacanto laminado laminados folheado lamina laminademadeira folhademadeira fitasdeborda ferramenta \
    accessorio accessori bordo bordatura impiallacciatura piallaccio beslag ijzerwaren accessoires kantenbanden \
    fineer okucia okucie akcesoria obrzeze obrzeza fornir okleina фурнитура кромка кромочныи шпон";
pub(crate) const TIMBER: &str = "solidwood dimensional roughlumber dimensionedlumber massivholz stangenware \
    boismassif barre maderamaciza madeiramacica solid hardwood softwood lumber timber liston barra legnomassello \
    legnomassiccio massello tavole massiefhout drewnolite wymiarowe массив массивдревесины погонаж";
pub(crate) const STOCK_KINDS: &str = "stock stocksheet lager stocksheets stockpanel stockboard inventory lagerplatte \
    estoque magazzino voorraad magazyn склад";
pub(crate) const OFFCUT_KINDS: &str = "offcut remnant rest reststuck restplatte chute retal retalho sobra sfrido \
    rimanenza restant reststuk resztka остаток обрезок";
/// Stock beside rows that are called parts, and otherwise perhaps only the kind of a part's material.
pub(crate) const SHEET_KINDS: &str = "bar stange \
    sheet sheets fullsheet board boards plate roll platte tafel rolle feuille \
    plaque tablero hoja plancha chapa placa lastra foglio plaat plyta arkusz лист плита";
/// Stock beside rows that are called parts, and a part beside rows that are called sheets.
pub(crate) const PANEL_KINDS: &str = "panel panels panneau painel pannello paneel панель";
pub(crate) const PART_KINDS: &str = "part parts piece pieces item items cut teil bauteil zuschnitt pieza peca pezzo \
    parte onderdeel element czesc formatka деталь";
/// In the name of a file or a sheet, or in a title. Words for parts prevail: "roll orders" are parts.
pub(crate) const STOCK_TITLES: &str = "stock stocks bins offcuts offcut remnants inventory sheets boards rolls reels \
    lager bestand lagerbestand plattenlager reste rollen chutes bobines inventario existencias retales tableros \
    bobinas estoque sobras chapas magazzino rimanenze sfridi lastre voorraad platen restanten magazyn resztki plyty \
    arkusze склад остатки обрезки листы рулоны";
pub(crate) const PART_TITLES: &str = "parts items pieces orders order cutlist cut cutting teile stuckliste zuschnitt \
    auftrage debit commandes piezas despiece pedidos pecas corte pezzi distinta ordini onderdelen zaaglijst stuklijst \
    formatki elementy rozkroj zamowienia детали раскрои деталировка заказы";
