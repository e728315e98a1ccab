//! The words in headings.

pub(crate) const LENGTH: &str = "length len lgth lange laenge lang longueur long lg longitud largo comprimento comp \
    compr lunghezza lung lungh lengte dlugosc dl dlug длина дл";
pub(crate) const WIDTH: &str = "width wid wide breite breit br largeur larg laize ancho anchura largura deckle \
    larghezza largh breedte szerokosc szer ширина шир";
pub(crate) const HEIGHT: &str = "height hgt ht h hohe hoehe hauteur alto altura alt altezza hoogte wysokosc wys \
    высота выс";
pub(crate) const DEPTH: &str = "depth tiefe profondeur prof fondo profundidad profundidade profondita diepte \
    glebokosc глубина";
pub(crate) const THICKNESS: &str = "thickness thick thk gauge dicke starke staerke materialstarke materialdicke \
    materialthickness epaisseur ep epais espesor grosor grueso espessura esp spessore sp spess dikte grubosc gr grub \
    толщина толщ";
pub(crate) const SIZE: &str = "size dimensions dimension lxw lxb masse mass abmessung abmessungen format dimensiones \
    medida medidas tamano formato dimensoes tamanho dimensioni misura misure afmeting afmetingen maat maten formaat \
    wymiar wymiary rozmiar размер размеры габариты";
pub(crate) const QUANTITY: &str = "quantity qty qnty quant q count copies demand nooff quantityordered qtyordered \
    quantityrequired qtyrequired numberpieces numberparts nopieces instock onhand anzahl anz menge stuck stueck stk \
    stck stuckzahl stueckzahl bedarf bestellmenge bestand auflage quantite qte qt nb nbre nbr demande nombrepieces \
    cantidad cant ctd unidades uds demanda quantidade qtd qtde qtdade quantita qta aantal aant hoeveelheid stuks \
    ilosc liczba szt sztuk liczbasztuk количество колво кво кол шт штук";
/// A quantity, unless another column is one more plainly.
pub(crate) const VAGUE_QUANTITY: &str = "amount required ordered available";
/// A quantity above numbers, and a name above text.
pub(crate) const PIECES: &str = "pieces pcs parts sheets blanks teile bogen piezas pzas pecas feuilles hojas folhas \
    pezzi onderdelen elementy formatki детали листы листов";
/// Headings above whole numbers that are surely no quantities.
pub(crate) const NOT_QUANTITIES: &str = "profit weight area volume mass density perimeter gewicht flache surface \
    poids peso superficie oppervlakte waga masa powierzchnia вес масса площадь";
/// From the best name for a row to the worst. The last but one says whose part it is, and the last is a code.
pub(crate) const NAMES: [&str; 5] = [
    "name names label designation bezeichnung benennung nom libelle designacion denominacion nome designacao \
     designazione denominazione naam benaming nazwa oznaczenie наименование название имя определение обозначение",
    "part item piece panel component teil bauteil artikel element pieza peca pezzo parte elemento onderdeel paneel \
     czesc formatka деталь",
    "description desc beschreibung descripcion descricao detalle reference ref referencia etiqueta product produkt \
     produit producto produto descrizione riferimento prodotto omschrijving beschrijving referentie opis описание \
     изделие",
    OWNERS,
    "id code codigo pos position posicion repere rep nr partno partnumber partid itemno itemid teilenr teilenummer \
     sku index codice posizione positie lp poz kod код поз позиция артикул nпп noпп",
];
/// Whose part it is. These and the tags may have a word from `LABELS` before or after them.
pub(crate) const OWNERS: &str = "customer client order job project po purchaseorder workorder salesorder kunde \
    auftrag kommission projekt bestellung bauvorhaben commande projet chantier affaire cliente pedido proyecto obra \
    encomenda projeto projecto ordine commessa progetto klant opdracht bestelling klient klienta zamowienie \
    zamowienia zlecenie zlecenia projektu клиент клиента заказчик заказчика заказ заказа проект проекта объект";
/// Other things that travel with a part.
pub(crate) const TAGS: &str = "cabinet cupboard carcass assembly subassembly module room location floor batch lot \
    note notes comment comments remark remarks info instructions machining tag tags badges colour color finish \
    schrank korpus mobel baugruppe modul raum zimmer charge notiz notizen bemerkung bemerkungen anmerkung anmerkungen \
    kommentar hinweis bearbeitung farbe oberflache meuble caisson ensemble sousensemble local salle remarque \
    remarques commentaire commentaires observation observations usinage couleur finition mueble armario gabinete \
    modulo habitacion estancia ambiente lote nota notas comentario comentarios observacion observaciones etiquetas \
    movel comodo divisao observacao observacoes obs cor mobile armadio stanza locale lotto commento commenti \
    osservazioni lavorazione colore finitura kast meubel ruimte kamer opmerking opmerkingen notitie notities \
    bewerking kleur szafka szafki mebel pomieszczenie pomieszczenia pokoj partia uwaga uwagi notatka notatki \
    komentarz kolor шкаф шкафа модуль модуля корпус секция комната помещение партия примечание примечания комментарии \
    заметка заметки цвет";
pub(crate) const LABELS: &str = "name no nr n num number id ref reference code nummer nom numero nombre nome naam \
    nazwa numer имя название номер";
/// A tag, unless another column gives the direction of a group.
pub(crate) const PLAIN_GROUP: &str = "group grouping gruppe groupe grupo gruppo groep grupa группа";
pub(crate) const GROUP: &str = "graingroup grainmatch grainmatching grainmatchgroup matchgroup grainsequence \
    maserungsgruppe masergruppe furniergruppe maserverlauf furnierabwicklung groupefil suivifil filsuivi grupoveta \
    vetacontinua grupoveio veiocontinuo gruppovenatura venaturacontinua nerfgroep doorlopendenerf grupaslojow \
    grupauslojenia ciagloscuslojenia группатекстуры переходтекстуры";
pub(crate) const GROUP_ALONG: &str = "groupalong groupdirection graingroupalong graingroupdirection \
    grainmatchdirection gruppenrichtung sensgroupe direcciongrupo sentidogrupo direcaogrupo direzionegruppo \
    groepsrichting kierunekgrupy направлениегруппы";
pub(crate) const MIRROR: &str = "mirror maymirror canmirror allowmirror mirrorable mirroring flip mayflip canflip \
    allowflip spiegeln spiegelbar wendbar miroir retournable espejo reflejar espelhar espelho specchia specchiare \
    specchiabile spiegelen spiegelbaar odbicie odbicielustrzane lustro зеркало зеркально зеркалить отражение";
/// Alone, or with a side.
pub(crate) const TRIM: &str = "trim trims edgetrim besaumung besaeumung beschnitt randbeschnitt affranchissement \
    refilado refilo rifilo rifilatura afkanten kantafval obrzynanie okrawanie обрезка подрезка опил";
/// A trim, with a side only.
pub(crate) const MARGIN: &str = "margin rand marge margen margem margine margines отступ";
pub(crate) const DEFECTS: &str = "defect defects flaws fehler fehlstelle fehlstellen defaut defauts defecto defectos \
    defeito defeitos difetto difetti defecten gebreken wada wady дефект дефекты";
/// The drawing that a row is about.
pub(crate) const FILE: &str = "file filename drawing drawingfile drawingname drawingno drawingnumber dxf dxffile svg \
    svgfile datei dateiname zeichnung zeichnungsnummer fichier nomfichier dessin archivo nombrearchivo plano dibujo \
    arquivo ficheiro desenho nomefile disegno bestandsnaam tekening plik nazwapliku rysunek фаил имяфаила чертеж";
pub(crate) const MATERIAL: &str = "material materialname materials mat werkstoff materiau materiaux matiere \
    nommatiere nommateriau nombrematerial nomematerial materiale nomemateriale materiaal naammateriaal materiaalnaam \
    nazwamaterialu материал имяматериала названиематериала наименованиематериала";
/// These tell one material from another, beside any column for the material itself.
pub(crate) const GRADE: &str = "grade quality sorte qualitat qualitaet qualite calidad qualidade decor dekor flute \
    welle cannelure onda grammage gsm grammatur gramaje gramatura qualita decoro kwaliteit gatunek сорт марка декор";
pub(crate) const SECTION: &str = "profile section crosssection diameter dia profil querschnitt durchmesser diametre \
    perfil seccion diametro secao seccao profilo sezione profiel doorsnede przekroj srednica профиль сечение диаметр";
pub(crate) const KIND: &str = "type kind materialtype typ materialtyp materialart typematiere tipo tipomaterial \
    rowtype tipomateriale typemateriaal soort rodzaj typmaterialu тип вид типматериала";
pub(crate) const UNIT: &str = "unit units uom einheit masseinheit unite unidad unidade unita um eenheid jednostka jm \
    едизм единица единицы";
pub(crate) const TURN: &str = "turn mayturn canturn rotate canrotate mayrotate allowrotate allowrotation rotation \
    rotationallowed rotatable drehbar drehen drehung pivoter pivotable tourner girar rotar giro rotacion rodar \
    rotacao ruota ruotare ruotabile rotazione draaien draaibaar roteren rotatie obrot obracanie obracac поворот \
    вращение вращать";
pub(crate) const GRAIN: &str = "grain graindirection grained oriented locked fixed norotation maserung maserrichtung \
    faserrichtung furnierrichtung fil sensfil veinage veta sentidoveta veio sentidoveio fibra venatura sensovenatura \
    direzionevenatura nerf nerfrichting draad draadrichting sloje uslojenie kierunekslojow kierunekuslojenia текстура \
    волокна направлениеволокон направлениетекстуры";
pub(crate) const ENABLED: &str = "enabled active include includeoptimization includeoptimisation aktiv actif activo \
    habilitado ativo attivo abilitato actief ingeschakeld aktywny включено активно";
pub(crate) const COST: &str = "cost price unitcost unitprice preis kosten einzelpreis stuckpreis prix cout \
    prixunitaire precio coste costo preciounitario preco custo precounitario prezzo prezzounitario prijs stukprijs \
    cena koszt цена стоимость";
pub(crate) const USE_FIRST: &str = "usefirst offcut remnant zuerstverwenden rest reststuck chute retal retalho sobra \
    sfrido rimanenza restant reststuk resztka остаток обрезок";

/// The size that is cut.
pub(crate) const RAW: &str = "raw rough cut cutting roh zuschnitt debit brut brute coupe crudo cruda corte bruto \
    bruta grezzo grezza taglio onbewerkt ruw zaag zaagmaat wstepna wstepne ciecia brutto пильная пильныи распила";
/// The size with its edge bands.
pub(crate) const FINISHED: &str = "finished finish final net bbox fertig capable fini finie finale acabado acabada \
    terminado terminada finito finita afgewerkt netto koncowa finalna gotowa готовая готовыи чистовая чистовои";
/// What a size or a name is of.
pub(crate) const THINGS: &str = "part panel piece item component sheet board blank order teile teil bauteil platten \
    bogen pieza peca panneau tablero chapa pezzo pezzi pannello parte onderdeel onderdelen paneel plaat elementu \
    czesci formatki plyty arkusza детали деталеи заготовки листа";
pub(crate) const STOCK_THINGS: &str = "stock bar stangen \
    roll reel rollen bobine rouleau bobina rollo rolo rotolo rol rolki \
    рулона";
pub(crate) const SMALL_WORDS: &str = "in of the per pro je en em de del da do du la le par por di della van het za \
    в по за";
/// These may stand in brackets after a heading and change nothing.
pub(crate) const ASIDES: &str = "grain with along across pcs pieces stk stuck each ea sheet eur euro usd gbp chf brl \
    cad aud pz pezzi st stuks szt шт pln zl rub руб";

pub(crate) const EDGE: &str = "edge edges edging band bands banding edgeband edgebanding eb kante kanten kantenband \
    umleimer anleimer chant chants borde bordes canto cantos tapacanto borda bordas fita orla bordo bordi bordatura \
    kant kantenbanden kantafwerking obrzeze obrzeza krawedz krawedzi oklejanie кромка кромки";
/// In the order of `Banding::sides`.
pub(crate) const SIDES: [&str; 4] = [
    "bottom front unten vorne vorn bas avant inferior abajo baixo sotto basso inferiore davanti onder voor dol dolny \
     dolna przod низ снизу нижняя",
    "right rechts droit droite derecho derecha direita direito destra destro prawo prawy prawa справа правая право",
    "top back oben hinten haut arriere superior arriba cima sopra alto superiore dietro boven achter gora gorny gorna \
     tyl верх сверху верхняя",
    "left links gauche izquierdo izquierda esquerda esquerdo sinistra sinistro lewo lewy lewa слева левая лево",
];
