// Dates, shifts, days and closed periods as people spell them.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "calendar/week_text.hpp"
#include "read/machine_numbers.hpp"
#include "support/instances.hpp"

namespace duewin {
namespace {

using testing::error_of;
using TextPairs = std::vector<std::pair<std::string, std::string>>;

/// Each pair has a text, and part of the message with which `read` refuses it.
void check_refusals(const std::function<void(const std::string&)>& read, const TextPairs& pairs) {
  for (const auto& pair : pairs) CHECK_HAS(error_of([&] { read(pair.first); }), pair.second);
}

std::string period_text(const Period& period) {
  return iso_text(period.from) + ' ' + iso_text(period.to);
}

TEST_CASE("a day is read in its usual spellings") {
  for (const std::string text : {"2027-01-04",
                                 "2027/1/4",
                                 "2027.01.04",
                                 "20270104",
                                 "4 Jan 2027",
                                 "4-JAN-27",
                                 "04Jan2027",
                                 "Jan 4, 2027",
                                 "January 4th, 2027",
                                 "4th of January 2027",
                                 "04.01.2027",
                                 "4.1.27",
                                 "4. Januar 2027",
                                 "Mo., 04.01.2027",
                                 "Monday, January 4, 2027",
                                 "Mon 4/1/27",
                                 "Mon 1/4/27",
                                 "2027-01-04 (Mon)",
                                 "2027年1月4日",
                                 "4\u00a0Jan\u00a02027",
                                 "2027-01-04 00:00:00",
                                 "2027-01-04T00:00:00.000000000",
                                 "Jan 4 2027 12:00:00 AM"}) {
    CAPTURE(text);
    CHECK(period_text(read_date(text, DateOrder::detect)) == "2027-01-04T00:00 2027-01-05T00:00");
  }
}

TEST_CASE("a time of day is read to the minute") {
  for (const auto& [text, moment] : TextPairs{{"2027-01-04T15:30", "04T15:30"},
                                              {"2027-01-04T00:00", "04T00:00"},
                                              {"2027-01-04 24:00", "05T00:00"},
                                              {"2027-01-04 23:59:59", "05T00:00"},
                                              {"2027-01-04 15:30:29.9", "04T15:30"},
                                              {"20270104T1530", "04T15:30"},
                                              {"Jan 4, 2027, 3:30\u202fPM", "04T15:30"},
                                              {"4 Jan 2027 at 3 p.m.", "04T15:00"},
                                              {"4 Jan 2027 12:15 am", "04T00:15"},
                                              {"4 Jan 2027 12pm", "04T12:00"},
                                              {"04.01.2027 7.30 Uhr", "04T07:30"},
                                              {"04.01.2027 7h30", "04T07:30"},
                                              {"Mon Jan  4 07:00:00 2027", "04T07:00"}}) {
    CHECK(period_text(read_date(text, DateOrder::detect)) ==
          fmt::format("2027-01-{0} 2027-01-{0}", moment));
  }
}

TEST_CASE("a date that is in doubt is refused with the cause") {
  check_refusals([](const std::string& text) { read_date(text, DateOrder::detect); },
                 {{"03/04/2027", "could be 2027-04-03 or 2027-03-04"},
                  {"4-1-27", "--date-order"},
                  {"2027-02-29", "does not exist"},
                  {"13/13/2027", "does not exist"},
                  {"4 Jan", "has no year"},
                  {"Jan 2027", "not a date"},
                  {"Tue 4 Jan 2027", "2027-01-04 is a Mon"},
                  {"2027-01-04T25:00", "time of day"},
                  {"2027-01-04 13:00 pm", "time of day"},
                  {"2027-01-04T07:00Z", "time zone"},
                  {"2027-01-04T07:00:00+01:00", "time zone"},
                  {"1899-12-31", "1900 to 9999"},
                  {"2027-01-04 or so", "not a date"},
                  {"1.200.000", "not a date"},
                  {"", "not a date"}});
}

TEST_CASE("one date that makes sense one way only settles the order of the others") {
  const auto first_of = [](const std::vector<std::string>& texts, DateOrder given) {
    return day_text(read_date(texts[0], order_among(texts, given)).from);
  };
  CHECK(first_of({"03/04/2027", "", "13/04/2027"}, DateOrder::detect) == "2027-04-03");
  CHECK(first_of({"03/04/2027", "2027-04-13", "4/13/27"}, DateOrder::detect) == "2027-03-04");
  CHECK(first_of({"04/04/2027"}, DateOrder::detect) == "2027-04-04");
  CHECK(first_of({"03.04.2027"}, DateOrder::mdy) == "2027-03-04");
  CHECK(first_of({"27/01/04"}, DateOrder::ymd) == "2027-01-04");
  CHECK_HAS(error_of([&] { first_of({"4/13/2027"}, DateOrder::dmy); }), "in the order dmy");
}

TEST_CASE("any moment reads back from its text and from its count of days") {
  std::mt19937_64 random(1);
  for (int i = 0; i < 2000; ++i) {
    const auto span = i % 2 == 0 ? kLastMoment - kFirstMoment : 90 * kDay;
    const DateTime moment = kFirstMoment + std::chrono::minutes(random() % span.count());
    CHECK(iso_text(read_date(spoken_text(moment), DateOrder::detect).from) == iso_text(moment));
    CHECK((moment_of_serial(serial_of(moment)) == moment));
  }
  CHECK(serial_of(midnight_of(2027, 1, 4)) == 46391);
  CHECK(serial_of(kFirstMoment) == 1);
}

TEST_CASE("days of the week") {
  for (const auto& [text, from_sunday_back] : TextPairs{{"mon-fri", "0011111"},
                                                        {"Monday to Friday", "0011111"},
                                                        {"Mo–Do", "0001111"},
                                                        {"Mon, Wed and Sat", "0100101"},
                                                        {"sun-thu", "1001111"},
                                                        {"daily", "1111111"},
                                                        {"Tues-Thurs,sat", "0101110"},
                                                        {"none", "0000000"}})
    CHECK(read_days(text).to_string() == from_sunday_back);
  for (const char* text : {"mon-", "-fri", "m", "funday", "1-5"})
    CHECK_HAS(error_of([&] { read_days(text); }), "does not name days");
}

TEST_CASE("shifts") {
  for (const auto& [text, shifts] :
       TextPairs{{"07:00-12:00,12:30-15:30", "07:00-12:00 12:30-15:30 "},
                 {"7-12 and 1-5pm", "07:00-12:00 13:00-17:00 "},
                 {"9 – 5 PM", "09:00-17:00 "},
                 {"10pm to 6am", "22:00-06:00 "},
                 {"22-6; 0600-1400", "22:00-06:00 06:00-14:00 "},
                 {"16:00-00:00", "16:00-24:00 "},
                 {"07:00-03:30", "07:00-03:30 "},
                 {"closed", ""}}) {
    std::string read;
    for (const auto& [from, to] : read_shifts(text))
      read += clock_text(from) + '-' + clock_text(to) + ' ';
    CHECK(read == shifts);
  }
  check_refusals([](const std::string& text) { read_shifts(text); },
                 {{"9-5", "afternoon or on the next day"},
                  {"0:00-0:00", "all day or no time"},
                  {"07:00-25:00", "does not exist"},
                  {"07:00", "not a shift"},
                  {"8", "not a shift"}});
}

TEST_CASE("closed periods, and lists of them") {
  for (const auto& [text, period] :
       TextPairs{{"2027-01-06/2027-01-08", "2027-01-06T00:00 2027-01-09T00:00"},
                 {"6 Jan 2027 to 8 Jan 2027", "2027-01-06T00:00 2027-01-09T00:00"},
                 {"06.01.2027-08.01.2027", "2027-01-06T00:00 2027-01-09T00:00"},
                 {"2027-01-08T07:00/2027-01-08T11:00", "2027-01-08T07:00 2027-01-08T11:00"},
                 {"2027-01-08T07:00:2027-01-09", "2027-01-08T07:00 2027-01-10T00:00"},
                 {"8 Jan 2027 07:00-11:00", "2027-01-08T07:00 2027-01-08T11:00"}})
    CHECK(period_text(read_closed(text, DateOrder::detect)) == period);
  check_refusals([](const std::string& text) { read_closed(text, DateOrder::detect); },
                 {{"2027-01-08T07:00", "needs an end"},
                  {"2027-01-08/2027-01-07", "must end after"},
                  {"Easter", "neither a day"}});
  const std::vector<std::string> items{"Jan 6, 2027", "8", "Fri, Jan 8, 2027, 07:00", "2027-01-09",
                                       "1000"};
  CHECK(dated_items("Jan 6, 2027,8, Fri, Jan 8, 2027, 07:00,2027-01-09,1000") == items);
  CHECK(dated_items("3,5 Jan 2027") == std::vector<std::string>{"3", "5 Jan 2027"});
}

TEST_CASE("a job's machines") {
  using Numbers = std::vector<std::size_t>;
  for (const char* text : {"2", "M2", "m-2", "Machine 02", "#2"})
    CHECK(machine_numbers(text) == Numbers{2});
  for (const char* text : {"1,3", "M3 / M1", "1 or 3", "1; 3; 1", "M-1, M-3"})
    CHECK(machine_numbers(text) == Numbers{1, 3});
  for (const char* text : {"1-3", "M1-M3"}) CHECK(machine_numbers(text) == Numbers{1, 2, 3});
  for (const char* text : {"", "any", "-"}) CHECK(machine_numbers(text).empty());
  for (const char* text : {"Lathe 1", "0", "-1", "1.2", "3-1", "M", "99999999999"})
    CHECK_HAS(error_of([&] { machine_numbers(text); }), "not a machine's number");
}

}  // namespace
}  // namespace duewin
