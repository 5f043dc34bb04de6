duewin_sources(duewin_core model generate/*.cpp model/*.cpp)
duewin_sources(duewin_core capi capi/*.cpp)
duewin_sources(duewin_core calendar calendar/*.cpp)
duewin_sources(duewin_core proof proof/*.cpp)
# Nobody reads floating-point exception flags, and keeping them exact would stop vectorisation.
set_source_files_properties(proof/minima.cpp TARGET_DIRECTORY duewin_core PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "-fno-trapping-math;-ffp-contract=fast")
duewin_sources(duewin_core cell positional/jobs/*.cpp positional/cell/*.cpp)
duewin_sources(duewin_core search positional/bounds/*.cpp positional/search/*.cpp)
duewin_sources(duewin_core caps positional/caps/*.cpp)
duewin_sources(duewin_core books books/*.cpp books/timing/*.cpp books/search/*.cpp)
duewin_sources(duewin_core provers books/bounds/*.cpp books/exact/*.cpp)
duewin_sources(duewin_core weighted weighted/*.cpp)
duewin_sources(duewin_core solver positional/*.cpp proportional/*.cpp runtime/*.cpp solver/*.cpp)
duewin_sources(duewin_core sheets read/*.cpp)
duewin_sources(duewin_core report io/*.cpp report/*.cpp)
duewin_sources(duewin_core writers compare/*.cpp write/*.cpp)
# These few need the JSON library, which takes the longest to compile.
duewin_sources(duewin_core json read/*json*.cpp read/settings_sheet.cpp write/json.cpp
               compare/review_json.cpp)
