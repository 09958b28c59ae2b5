// Tells from the name of a layer or a block what is drawn on it. It knows the common languages, and the
// schemes of the AIA and of ISO 13567.
#pragma once

#include <wvguard/detail/io/letter_case.hpp>
#include <wvguard/detail/io/number_text.hpp>

#include <string>
#include <string_view>

namespace wvguard::detail {

enum class Meaning {
  unknown,
  wall,
  /// Columns and windows count as walls, but do not show that the walls have layers of their own.
  column_or_window,
  door,
  /// It holds the outline of the floor.
  outline,
  /// It is furniture, text, or something else that bounds no floor.
  clutter
};

// Each list has stems in lower case and without accents, parted by bars. A stem may stand anywhere in a name.
// A space before or after it means that a word must start or end there.
namespace stems {

inline constexpr std::string_view wall =
    " wall|drywall|extwall|intwall|curtainwall| partition| obstac| masonry| brick|wand |wande |wanden|mauer"
    "| mur | murs | muro| muri | murat| muur| muren| murar| cloison| maconn| pared| paret| tabique"
    "| tramezz| alvenaria| alv | scian| stena| steny| stene| zid | zidovi| ziduri| zdi | zdivo| pricky"
    "| peret| duvar| vagg|vaggar| vegg|vaeg| seina| fal | falak| dinding|rwall|alwall| qiang| kabe "
    "| стен| стін|перегород|τοιχ|τοίχ|墙|墻|牆|壁|벽|جدار|جدران|حائط|حوائط|دیوار|קיר| pereț|tường|दीवार"
    "|ผนัง";

inline constexpr std::string_view column_or_window =
    " column| col | cols | pillar| window| win | glaz| glass| curtain| mullion|stutze|saule|pfeiler"
    "|fenster|verglas| poteau| colonn| pilier| fenetre| vitr| pilar| ventana| vidrio| pilastr| finestr"
    "| coluna| janela| kolom| ramen| raam| kozijn| slup| sloup| okn| kolon| pencere| fonster| vindu"
    "| ikkun| ablak| opening|колон| окн|вікн|витраж|柱|窗|窓|기둥|창|عمود|اعمد|نوافذ|پنجره";

inline constexpr std::string_view door =
    " door| gate | gates | tur | turen| tuer|entur |enturen| porte | portes | puerta| porta | portas "
    "| deur| drzwi| dver| kapi | kapilar| dorr| ovet | ajto|двер|门|門|ドア|扉|建具| 문 |باب|ابواب|درب";

inline constexpr std::string_view outline =
    " walkable| footprint| outline| perimeter| gross area| area gros| floor area| slab|umriss"
    "|bodenplatte| emprise| perimetr| obrys";

/// These count even beside a wall's stem, as in "wall text".
inline constexpr std::string_view clutter =
    " text| txt | anno| note| label| iden | tag | tags | dim | dims | dimen| defpoints| hidden| demo "
    "| demol| patt | above| overhead| footing| foundation| stem wall| furn| chair| table| desk| sofa"
    "| bed | beds | cabinet| case | casework| equip| eqpm| fixt| appliance| sanit| plumb| elec| lite "
    "| hvac| duct| pipe| tile| finish| fnsh| axis| axes| grid| centre line| center line| centerline"
    "| cntr| symb| hatch pattern|mobel|moebel|mobl|moebl|einricht|beschrift|bemass|masskett| masse "
    "|achse|raster|abbruch|abriss| meuble| mueble| movei| arred| meubel| meubil| meble| nabytek| cota"
    "| cote | cotes | quot| eje | ejes | eixo| assi | axe | tekst| testi | testo| maatvoer| wymiar"
    "| osie | yazi| olcu| tefris| light | lights | lighting| mobili| wallpaper|мебел|мебл|текст|размер"
    "| оси|надпис|сантех|家具|文字|标注|標註|轴|寸法|通り芯|通芯|グリッド|基準線|가구|치수";

/// These count only in a name that means nothing else, so that "door frame" is a door.
inline constexpr std::string_view lesser_clutter =
    " frame| border| title| ttlb| sheet| viewport| vport| legend| logo| north| scale| hatch| fill"
    "| stair| strs| rail| hral| roof| ceil| clng| beam| plant| tree| veget| landscap| topo| site| road"
    "| parking| car | cars | people| path| route| section| elevation| level| projection|rahmen|plankopf"
    "|schriftfeld|stempel|schraff|treppe|dach|pflanz|baum| cadre| cartouche| hachur| escal| marco"
    "| cajetin| rotulo| sombread| achur| cornice| cartiglio| squadratura| moldura| carimbo| legenda"
    "| kader| arcering| trap | ramka| tabelka| schody| cerceve| antet| merdiven| ram | ramec| razitk"
    "|рамк|штамп|штрих|лестн|图框|圖框|図枠|図面枠|楼梯|階段|填充|도곽|계단";

}  // namespace stems

/// Returns the words of a name in lower case and without accents, each with a space on both sides. A capital
/// after a small letter starts a word too.
inline std::string words_of(std::string_view name) {
  // These are the plain letters for the code points from U+00E0 to U+017F.
  constexpr std::string_view plain =
      "aaaaaaaceeeeiiiidnooooo ouuuuyty"
      "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkkllllllllllnnnnnnnnnoooooooorrrrrrsssssssstttt"
      "ttuuuuuuuuuuuuwwyyyzzzzzzs";
  static_assert(plain.size() == 0x180 - 0xE0);
  std::string words = " ";
  bool follows_small = false;
  for_each_code_point(name, [&](char32_t code) {
    char32_t lower = lower_case_of(code);
    const bool is_part = lower != no_code_point && (lower >= 0x80 || is_letter(static_cast<char>(lower)));
    if ((!is_part || (follows_small && lower != code)) && words.back() != ' ') words += ' ';
    follows_small = is_part && lower == code;
    if (lower == U'ß' || lower == U'æ') return void(words += lower == U'ß' ? "ss" : "ae");
    if (lower >= 0xE0 && lower < 0x180) lower = plain[lower - 0xE0];
    if (is_part) append_utf8(lower, words);
  });
  return words + " ";
}

inline bool has_stem(const std::string& words, std::string_view list) {
  for (; !list.empty(); take_char(list, '|')) {
    if (words.find(take_while(list, [](char c) { return c != '|'; })) != std::string::npos) return true;
  }
  return false;
}

/// A name by ISO 13567, such as "A-21---E", has two places for the trade, six for the part of the building,
/// and then a letter for what is drawn of it. Most countries number the parts as the SfB tables do.
inline Meaning meaning_by_iso(std::string_view name) {
  const std::size_t start = name.size() > 1 && is_digit(name[1]) ? 1 : 2;
  if (name.size() < start + 4 || !has("as", to_lower(name[0])) || !is_digit(name[start]) ||
      !is_digit(name[start + 1]) || name.find_first_of("-_", start) == std::string_view::npos)
    return Meaning::unknown;
  std::string_view rest = name.substr(start);
  const std::string_view part = take_while(rest, is_digit).substr(0, 2);
  take_while(rest, [](char c) { return !is_letter(c); });
  if (rest.size() > 1 && is_letter(rest[1])) return Meaning::unknown;  // It is a word, and no code.
  if (!rest.empty() && has("tdh", to_lower(rest[0]))) return Meaning::clutter;
  if (part == "21" || part == "22") return Meaning::wall;
  return part == "28" || part == "31" ? Meaning::column_or_window
         : part == "32"               ? Meaning::door
                                      : Meaning::unknown;
}

inline Meaning meaning_of(std::string_view name) {
  // A layer that came with another drawing has that drawing's name before its own.
  if (const std::size_t mark = name.find_last_of("|$"); mark != std::string_view::npos)
    name.remove_prefix(mark + 1);
  const std::string words = words_of(name);
  if (has_stem(words, stems::clutter)) return Meaning::clutter;
  if (has_stem(words, stems::wall)) return Meaning::wall;
  // A layer such as "doorswindows" closes the facade, so it must count as walls. Its doors are known by their
  // swings.
  if (has_stem(words, stems::column_or_window) || (has_stem(words, stems::door) && has_stem(words, "window")))
    return Meaning::column_or_window;
  if (has_stem(words, stems::door)) return Meaning::door;
  if (has_stem(words, stems::lesser_clutter)) return Meaning::clutter;
  return has_stem(words, stems::outline) ? Meaning::outline : meaning_by_iso(name);
}

}  // namespace wvguard::detail
