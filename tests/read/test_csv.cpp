#include <doctest/doctest.h>

#include "read/job_sheet.hpp"
#include "support/instances.hpp"

using namespace duewin;
using namespace duewin::testing;

namespace {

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

TEST_CASE("errors name the line, the column and the cause") {
  for (const std::string cell : {"abc", "10%", "1:30", "1.2.3", "1 5", "nan", "inf", "-", "1e999",
                                 "5 kg", "--1", "2024-01-02"}) {
    CHECK_HAS(error("id;time\n\nA;" + cell + "\n"),
              "line 3, column 2 (time): \"" + cell + "\" is not a number");
  }
  CHECK_HAS(error("id,time\nA,\n"), "line 2, column 2 (time): the cell is empty");
  CHECK_HAS(error("id,time\nA,2,5\n"), "line 2, column 3");
  CHECK_HAS(error("id,time\n\"A,2\nB,3\n"), "line 2, column 1: the quote");
  CHECK_HAS(error("id,time\n\"A,2\n\"B\",3\n"), "line 2, column 1: the quote");
  CHECK_HAS(error("id,time,P\n"), "line 1, columns 2 and 3");
  CHECK_HAS(error("id,Time (h)\nA,1\n"), "if \"Time (h)\" is meant");
  CHECK_HAS(error("id,time,e\nA,1,$5\nB,1,€5\n"), "one currency");
  CHECK_HAS(error("id,time\nA,1\nB,2\nTotal,3\n"),
            "line 4, column 1 (id): \"Total\" seems to start a row of totals");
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
    return error_of([&] { positions_from_csv(csv, DecimalMark::detect, remarks, positions); });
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
