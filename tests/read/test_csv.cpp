#include <doctest/doctest.h>

#include "read/job_sheet.hpp"
#include "read/sheet_number.hpp"
#include "read/source.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

JobSheet jobs_from_csv(const std::string& csv, DecimalMark mark, Remarks& remarks) {
  return jobs_from_grid(csv_grid(csv, job_columns(), {}, remarks), {mark}, remarks);
}

std::vector<Job> jobs(const std::string& csv, DecimalMark mark = DecimalMark::detect) {
  Remarks remarks;
  return jobs_from_csv(csv, mark, remarks).jobs;
}

std::string error(const std::string& csv) {
  return error_of([&] { jobs(csv); });
}

Remarks remarks_on(const std::string& csv) {
  Remarks remarks;
  jobs_from_csv(csv, DecimalMark::detect, remarks);
  return remarks;
}

}  // namespace

TEST_CASE("a sheet reads the same however it was saved") {
  const std::string clean =
      to_json(Instance{.jobs = {{"Fräse", 2.5, -0.1, 0, 0, {}, 0, 1234.5}, {"B", 3}}});
  const char* untidy =
      "Jobs, time, and \"costs\"\n,,,\n\n"
      ",id,time,learning,outsourcing_cost,notes,\n"
      ",Fräse,2.5,-0.1,1234.5,\"two\nlines, \"\"quoted\"\"\",\n"
      ",,,,,,\n"
      ",B,3,0,,5\" pipe,\n\n";
  for (const char* csv : {
           "id,time,learning,outsourcing_cost\nFräse,2.5,-0.1,1234.5\nB,3,0,\n",
           "\xef\xbb\xbfid,time,learning,outsourcing_cost\r\nFräse,2.5,-0.1,1234.5\r\nB,3,,",
           "id,time,learning,outsourcing_cost\rFräse,2.5,-0.1,1234.5\rB,3,,\r",
           "id;time;learning;outsourcing_cost\nFr\xe4se;2,5;-0,1;1.234,50 \x80\nB;3;0;\n",
           "sep=;\nid;time;learning;outsourcing_cost\nFräse;2,5;−0,1;1\u00a0234,5\nB;3;0;\n",
           "id\ttime\tlearning\toutsourcing_cost\nFräse\t2.5\t(0.1)\t$1,234.50\nB\t3\t0\t\n",
           "\"id\",\"p\",\"a\",\"e\"\n\"Fräse\",\"2,5\",\"-0,1\",\"1234,5\"\n\"B\",3,0,\"\"\n",
           "Outsourcing Cost, LEARNING , Time,ID\nCHF 1'234.50, -1e-1, +2.5, Fräse \n,0,3.00,B\n",
           "id,p,a,e_j\nFräse,2.5,-.1,1234.5\nB,3,0,\n",
           untidy,
       }) {
    CAPTURE(std::string(csv));
    CHECK(to_json(Instance{.jobs = jobs(csv)}) == clean);
  }
}

TEST_CASE("a separator before three digits is read only when the sheet settles it") {
  CHECK(jobs("id,time\nA,1.234\n")[0].time == 1.234);
  CHECK(jobs("time\n1.234\n")[0].time == 1.234);
  CHECK(jobs("time\n1,5\n")[0].time == 1.5);
  CHECK(jobs("id;time\nA;1.234\nB;2,5\n")[0].time == 1234);
  CHECK(jobs("id;time\nA;1,234\nB;2,5\n")[0].time == 1.234);
  CHECK(jobs("id;time\nA;1,234\nB;2.5\n")[0].time == 1234);
  CHECK(jobs("id;time\nA;0,234\n")[0].time == 0.234);
  CHECK(jobs("id;time\nA;12,34,567\n")[0].time == 1234567);
  CHECK(jobs("id;time\nA;1.234\n", DecimalMark::comma)[0].time == 1234);
  CHECK_HAS(error("id;time\nA;1.234\n"), "line 2, column 2 (time): \"1.234\" is ambiguous");
  CHECK_HAS(error("id,time\nA,\"1,234\"\n"), "ambiguous");
  CHECK_HAS(error("id;time\nA;1,234\nB;2.5\nC;2,5\n"), "ambiguous");
}

TEST_CASE("a plain number means the same as with a space before it") {
  for (const std::string sign : {"", "-"}) {
    for (const char* whole : {"0", "00", "01", "1", "12", "999", "1000"}) {
      for (const char* decimals : {"", ".", ".5", ".000", ".001", ".345", ".999", ".3456"}) {
        const std::string cell = sign + whole + decimals;
        CAPTURE(cell);
        const SheetNumber quick = read_sheet_number(cell);
        const SheetNumber general = read_sheet_number(" " + cell);
        CHECK(quick.with_point == general.with_point);
        CHECK(quick.with_comma == general.with_comma);
      }
    }
  }
}

TEST_CASE("errors name the line, the column and the cause") {
  for (const std::string cell : {"abc", "10%", "1:3", "1:75", "1.2.3", "1 5", "nan", "inf", "-",
                                 "1e999", "5 kg", "--1", "2024-01-02"}) {
    CHECK_HAS(error("id;time\n\nA;" + cell + "\n"),
              "line 3, column 2 (time): \"" + cell + "\" is not a number");
  }
  CHECK_HAS(error("id,time\nA,\n"), "line 2, column 2 (time): the cell is empty");
  CHECK_HAS(error("id,time\nA,2,5\n"), "line 2, column 3");
  CHECK_HAS(error("id,time\n\"A,2\nB,3\n"), "line 2, column 1: the quote");
  CHECK_HAS(error("id,time\n\"A,2\n\"B\",3\n"), "line 2, column 1: the quote");
  CHECK_HAS(error("id,time,Time\n"), "line 1, columns 2 and 3");
  CHECK_HAS(error("id,Tiem\nA,1\n"), "if \"Tiem\" is meant");
  CHECK_HAS(error("id,time,e\nA,1,$5\nB,1,€5\n"), "one currency");
  CHECK_HAS(error("id,time\nA,1\nB,2\nMill total,3\n"),
            "line 4, column 1 (id): \"Mill total\" seems to start a row of totals");
  CHECK_HAS(error("1,2\n3,4\n"), "no header");
  CHECK_HAS(error(""), "empty");
  CHECK_HAS(error("PK\3\4rest"), "save it as CSV");
  CHECK_HAS(error("id,time" + std::string(20'000, ',')), "at most 16384 columns");
}

TEST_CASE("extra columns get a note, and near misses a warning") {
  const Remarks remarks = remarks_on("id,time,customer,outsorcing cost\nA,1,X,5\n");
  CHECK_HAS(remarks.notes.at(0), "\"customer\"");
  CHECK_HAS(remarks.warnings.at(0),
            "line 1, column 4: \"outsorcing cost\" is ignored; did you mean \"outsourcing_cost\"?");
  CHECK_HAS(remarks_on("id,time,e\nA,1\n").warnings.at(0), "line 2");
  CHECK_HAS(remarks_on("id,time\n\xd2\xee\xec\xe5,1\n").warnings.at(0), "save it as CSV UTF-8");
  CHECK_HAS(remarks_on("id,time\n").warnings.at(0), "no jobs");
  CHECK(remarks_on("id,time\nGr\xf6\xdf\x65,1\n").warnings.empty());
  CHECK(remarks_on("id,time,delivery time\nA,1,2\n").warnings.empty());
}

TEST_CASE("position weights") {
  Positions positions{.earliness = 9.0};
  Remarks remarks;
  const auto read = [&](const char* csv) {
    return error_of([&] {
      positions_from_grid(csv_grid(csv, position_columns(), {}, remarks), DecimalMark::detect,
                          remarks, positions);
    });
  };
  CHECK(read("Position;Tardy fee;β\n2;20;0,5\n1;10;4\n") == "no error");
  CHECK(std::get<1>(positions.tardy_fee) == std::vector<double>{10, 20});
  CHECK(std::get<1>(positions.tardiness) == std::vector<double>{4, 0.5});
  CHECK(std::get<0>(positions.earliness) == 9);
  CHECK_HAS(read("position,tardiness\n1,1\n1,2\n"),
            "line 3, column 1 (position): \"1\" appears twice");
  CHECK_HAS(read("position,tardiness\n1,1\n3,2\n"), "from 1 to 2");
  CHECK_HAS(read("position,tardiness\n1,\n"), "line 2, column 2 (tardiness)");
  CHECK_HAS(read("position\n1\n"), "at least one of");
}

TEST_CASE("totals are left out, refused or remarked on, by how sure they are") {
  for (const char* label :
       {"Total", "Grand total:", "SUMME", "Итого", "合計", "Összesen", "Sous-total", "Yhteensä"}) {
    CAPTURE(label);
    const std::string row = std::string(label) + ",18\n";
    for (const std::string& rows : {row + "A,4\nB,6\nC,3\nD,5\n", "A,4\nB,6\n" + row + "C,3\nD,5\n",
                                    "A,4\nB,6\nC,3\nD,5\n" + row}) {
      CHECK(jobs("id,time\n" + rows).size() == 4);
      CHECK_HAS(remarks_on("id,time\n" + rows).warnings.at(0), "is left out");
    }
  }
  CHECK(jobs("x,id,time\n,A,4\n,B,6\nSum,,10\nTotal,,20\n").size() == 2);
  CHECK_HAS(error("x,id,time\n,A,4\n,B,6\nTotal,,99\n"), "line 4");
  CHECK(jobs("id,time\nTotal,13.01\nA,4\nB,6\nSubtotal,10\nC,3\nSubtotal,3\n").size() == 3);
  for (const char* rows : {"A,4\nB,6\n,10\nC,3\n", "A,4\nB,6\nxx,10\nC,3\nD,5\nyy,8\n",
                           "A,4\nB,6\nxx,10\nC,3\nyy,3\nzz,13\n", "A,4\nB,6\n铣削 汇总,10\nC,9\n"})
    CHECK_HAS(error(std::string("id,time\n") + rows), "line 4");
  for (const char* rows :
       {"A,4\nB,6\nGuztira,10\n", "Milling,10\nGear,4\nShaft,6\nTurning,8\nPin,3\nBolt,5\n",
        "A,4\nB,6\nTotal,99\n"})
    CHECK_HAS(remarks_on(std::string("id,time\n") + rows).warnings.at(0), "is read as a job, but");
  for (const char* rows :
       {"A,4\nB,6\nC,10\n", "A,10\nB,4\nC,6\nD,8\nE,3\nF,5\n",
        "Gear,4\nPin,6\nSummer order,10\nBolt,3\n", "Total 1,4\nTotal 2,6\nTotal 3,10\n"})
    CHECK(remarks_on(std::string("id,time\n") + rows).warnings.empty());
}

TEST_CASE("sheets of small whole times lose no job to a chance sum") {
  for (std::uint64_t seed = 0; seed < 3000; seed += kStride) {
    Random random(seed);
    const std::size_t size = 1 + random.below(12);
    std::string csv = seed % 3 == 0 ? "x,time\n" : "id,time\n";
    for (std::size_t j = 0; j < size; ++j)
      csv += (seed % 3 == 1 ? "SO-" + std::to_string(j) : std::string(j + 2, 'x')) + ',' +
             std::to_string(1 + random.below(4)) + '\n';
    CHECK(jobs(csv).size() == size);
  }
}

TEST_CASE("a real key wins over a synonym, and a doubt is a question") {
  CHECK(jobs("Hours,time,Time (h)\n1,2,3\n")[0].time == 2);
  CHECK(jobs("Hours,Time [min]\n1,3\n")[0].time == 3);
  CHECK_HAS(remarks_on("id,Hours\nA,1\n").notes.at(0), "column 2: \"Hours\" is read as time");
  CHECK_HAS(error("id,Hours,Duration\nA,1,2\n"), "which is it? Say so with --column time=HEADER");
  CHECK_HAS(error("id,Time (setup),Time (run)\nA,1,2\n"), "which is it?");
  CHECK_HAS(remarks_on("Job,Order no,time\nA,7,1\n").warnings.at(0), "could each be id");
  CHECK(jobs("Order,time\n7,1\n7,2\n")[1].id == "J2");
  CHECK_HAS(
      error("Week 12\n\nTeil,Dauer\nA,4\nB,6\n"),
      "line 3: the header has no column \"time\", which is required. It has \"Teil\", \"Dauer\"");
  for (const char* header : {"Due date", "Priority", "tardiness"})
    CHECK_HAS(remarks_on(std::string("id,time,") + header + "\nA,1,2\n").warnings.at(0),
              "rename it or pass --column");
}

TEST_CASE("times have one unit throughout") {
  CHECK(jobs("time\n1:30\n26:00:36\n2 h\n")[1].time == 26.01);
  CHECK(jobs("Time (h)\n1:30\n2\n")[1].time == 2);
  CHECK(jobs("time\n30 min\n45min\n")[1].time == 45);
  CHECK_HAS(error("time\n1:30\n45\n"), "line 3, column 1 (time): \"45\" has no unit");
  CHECK_HAS(error("time\n4 h\n30 min\n"),
            "is in minutes, but an earlier time or the header is in hours");
  CHECK_HAS(error("Time (min)\n1:30\n"), "use one unit throughout");
  CHECK_HAS(error("time,compression\n1:30,5 min\n"), "use one unit throughout");
  CHECK_HAS(error("time,e\n1,1:30\n"), "is not a number");
}

TEST_CASE("dashes in amounts") {
  for (const char* cell : {"1.200,- €", "€ 1.200,--", "1.200,–", "CHF 1'200.-"})
    CHECK(jobs(std::string("time;e\n1;") + cell + "\n")[0].outsourcing_cost == 1200);
  CHECK(jobs("time;v\n1; -   € \n")[0].resource_cost == 0);
  CHECK_HAS(remarks_on("time,e\n1, $-  \n").warnings.at(0), "outsourcing this job is free");
}

TEST_CASE("stray quotes that swallow rows get a warning, and a note of two lines does not") {
  for (const char* rows : {"A,4,\"rush\nB,6,bar\"\n", "\"A,4,\nB\",6,\n"})
    CHECK_HAS(remarks_on(std::string("id,time,note\n") + rows).warnings.at(0),
              "seems to swallow the next rows");
  CHECK(remarks_on("id,time,note\nA,4,\"rush,\nplease, today\"\n").warnings.empty());
}
