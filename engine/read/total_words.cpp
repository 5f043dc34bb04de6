#include "read/total_words.hpp"

#include <algorithm>
#include <string>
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

SaysTotal says_total(std::string_view label) {
  const std::string text = lowered_text(label);
  const auto in_word = [](unsigned char c) {
    return c >= 0x80 || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
  };
  bool total = false;
  bool other = false;
  for (auto end = text.begin(); end != text.end();) {
    const auto start = std::find_if(end, text.end(), in_word);
    end = std::find_if_not(start, text.end(), in_word);
    const std::string_view word(start, end);
    if (word.empty()) break;
    const bool joined =
        word.size() >= 6 && std::ranges::any_of(kJoinedWords, [&](std::string_view each) {
          return static_cast<unsigned char>(word.back()) >= 0x80 && word.find(each) != word.npos;
        });
    const bool whole =
        total_words().contains(word) || (joined && std::ranges::count(kJoinedWords, word) > 0);
    total = total || whole || joined;
    other = other || (!whole && !filler_words().contains(word));
  }
  return !total ? SaysTotal::no : other ? SaysTotal::partly : SaysTotal::wholly;
}

}  // namespace duewin
