#include "read/total_words.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <unordered_set>

namespace duewin {
namespace {

using WordSet = std::unordered_set<std::string_view>;

// clang-format off
const WordSet& total_words() {
  static const WordSet& kWords = *new WordSet{
      "total", "totals", "subtotal", "subtotals", "sum", "sums", "σ", "∑", "totale", "totali",
      "subtotale", "totaux", "totales", "totais", "totaal", "subtotaal", "eindtotaal", "totalt", "totalsumma",
      "totalsum", "summe", "summen", "zwischensumme", "gesamtsumme", "teilsumme", "endsumme", "gesamt",
      "insgesamt", "ergebnis", "gesamtergebnis", "teilergebnis", "somme", "somma", "soma", "som", "suma",
      "summa", "delsumma", "delsum", "subtotalt", "ialt", "hovedtotal", "yhteensä", "välisumma", "kokku",
      "kopā", "viso", "razem", "ogółem", "łącznie", "celkem", "součet", "mezisoučet", "spolu", "celkom",
      "súčet", "skupaj", "ukupno", "összesen", "összeg", "végösszeg", "részösszeg", "toplam", "jumlah", "tổng",
      "итого", "итог", "итоги", "всего", "сумма", "подытог", "разом", "всього", "усього", "підсумок", "общо",
      "укупно", "σύνολο", "σύνολα", "συνολο", "סה", "סהכ", "סכום", "المجموع", "الإجمالي", "مجموع",
      "إجمالي", "جمع", "कुल", "योग"};
  return kWords;
}

/// Words that go with those and add nothing.
const WordSet& filler_words() {
  static const WordSet& kWords = *new WordSet{
      "grand", "sub", "overall", "all", "of", "the", "hours", "time", "jobs", "orders", "general", "général",
      "generale", "geral", "sous", "parcial", "parziale", "complessivo", "i", "iš", "genel", "ara", "kaikki",
      "końcowa", "celkový", "cộng", "общий", "промежуточный", "загальний", "γενικό", "μερικό", "כ", "الكلي"};
  return kWords;
}

struct StatisticWord {
  Statistic which;
  bool is_also_name;
};

const std::unordered_map<std::string_view, StatisticWord>& statistic_words() {
  static const auto& kWords = *[] {
    auto* words = new std::unordered_map<std::string_view, StatisticWord>;
    const auto add = [&](Statistic which, const WordSet& plain, const WordSet& also_names) {
      for (const std::string_view word : plain) (*words)[word] = {which, false};
      for (const std::string_view word : also_names) (*words)[word] = {which, true};
    };
    add(Statistic::mean,
        {"average", "averages", "avg", "mean", "mittelwert", "durchschnitt", "moyenne", "promedio", "gemiddelde",
         "gemiddeld", "medelvärde", "gennemsnit", "gjennomsnitt", "keskiarvo", "średnia", "průměr", "priemer",
         "átlag", "ortalama", "среднее", "середнє", "平均", "平均值", "平均値", "평균"},
        {"media", "média", "mittel", "schnitt", "medel", "snitt", "ave", "ø", "⌀", "∅"});
    add(Statistic::median, {"median", "médiane", "mediana", "mediaan", "medián", "mediaani", "медиана", "中央値", "中位数"}, {});
    add(Statistic::mode, {"modalwert"}, {"mode", "modus", "moda"});
    add(Statistic::least,
        {"minimum", "mínimo", "minimo", "shortest", "smallest", "lowest", "минимум", "最小", "最小值", "最小値", "최소"},
        {"min", "mín", "least", "мин"});
    add(Statistic::most,
        {"maximum", "máximo", "massimo", "maksimum", "longest", "largest", "highest", "максимум", "最大", "最大值", "最大値", "최대"},
        {"max", "máx", "maks", "макс"});
    add(Statistic::count,
        {"anzahl", "recuento", "conteggio", "contagem", "aantal", "antal", "antall", "liczba", "počet", "количество",
         "计数", "個数", "件数", "개수"},
        {"count", "number", "nombre", "cuenta", "cantidad"});
    add(Statistic::spread,
        {"stdev", "stddev", "stdevp", "deviation", "variance", "standardabweichung", "stabw", "varianz", "spannweite",
         "écart", "desviación", "deviazione", "desvio", "標準偏差", "标准差"},
        {"std", "sd", "dev", "var", "range", "spread"});
    return words;
  }();
  return kWords;
}

const WordSet& statistic_fillers() {
  static const WordSet& kWords = *new WordSet{
      "per", "job", "order", "value", "duration", "h", "hrs", "standard", "st", "type", "rows", "items", "pro", "je",
      "auftrag", "aufträge", "zeit", "dauer", "estándar", "padrão"};
  return kWords;
}

/// Of scripts that have no spaces between words.
constexpr std::string_view kJoinedWords[] = {  // NOLINT(*-c-arrays): its size is its contents'
    "合計", "合计", "小計", "小计", "総計", "總計", "总计", "集計", "汇总", "總和", "总和", "합계", "소계", "총계", "รวม"};
// clang-format on

/// Lowers ASCII, and the capitals of Latin-1, Greek and Cyrillic, which lie 32 below their letters.
std::string lowered_text(std::string_view text) {
  std::string low(text);
  for (std::size_t i = 0; i < low.size(); ++i) {
    if (low[i] >= 'A' && low[i] <= 'Z') low[i] = static_cast<char>(low[i] + 32);
    const auto lead = static_cast<unsigned char>(low[i]);
    if (lead >> 5U != 6 || i + 1 == low.size()) continue;
    unsigned code = (lead & 31U) << 6U | (static_cast<unsigned char>(low[i + 1]) & 63U);
    if ((code >= 0xc0 && code <= 0xde) || (code >= 0x391 && code <= 0x3a9) ||
        (code >= 0x410 && code <= 0x42f))
      code += 32;
    low[i] = code == 0xa0 ? ' ' : static_cast<char>(0xc0U | code >> 6U);
    low[++i] = code == 0xa0 ? ' ' : static_cast<char>(0x80U | (code & 63U));
  }
  return low;
}

}  // namespace

RowLabel read_label(std::string_view label) {
  const std::string text = lowered_text(label);
  const auto in_word = [](unsigned char c) {
    return c >= 0x80 || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
  };
  bool total = false;
  bool other = false;
  bool other_than_statistic = false;
  RowLabel found;
  for (auto end = text.begin(); end != text.end();) {
    const auto start = std::find_if(end, text.end(), in_word);
    end = std::find_if_not(start, text.end(), in_word);
    const std::string_view word(start, end);
    if (word.empty()) break;
    // Most ids are a few letters and a number.
    if (word.back() >= '0' && word.back() <= '9') {
      other = other_than_statistic = true;
      continue;
    }
    const bool joined =
        word.size() >= 6 && std::ranges::any_of(kJoinedWords, [&](std::string_view each) {
          return static_cast<unsigned char>(word.back()) >= 0x80 && word.find(each) != word.npos;
        });
    const bool whole =
        total_words().contains(word) || (joined && std::ranges::count(kJoinedWords, word) > 0);
    total = total || whole || joined;
    const bool adds = !whole && !filler_words().contains(word);
    other = other || adds;
    const auto statistic = statistic_words().find(word);
    if (statistic == statistic_words().end()) {
      other_than_statistic = other_than_statistic || (adds && !statistic_fillers().contains(word));
    } else if (found.which == Statistic::none ||
               (found.is_also_name && !statistic->second.is_also_name)) {
      found.which = statistic->second.which;
      found.is_also_name = statistic->second.is_also_name;
    }
  }
  if (total) found.total = other ? Says::partly : Says::wholly;
  if (found.which != Statistic::none)
    found.statistic = other_than_statistic ? Says::partly : Says::wholly;
  return found;
}

}  // namespace duewin
