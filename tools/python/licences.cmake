# Writes the licences of all that the wheel contains, taken from the packages that it is built with.
# It is run as a script once the wheel's programs are built, and is given:
#   binaries       those programs
#   licences       the folder to write to
#   nanobind_DIR   as find_package sets it
#   has_workbooks  whether the libraries for workbooks are linked
cmake_policy(VERSION 3.22)

# debian_licence(NAME PACKAGE): a Debian package's notice, and the full texts that it only names.
function(debian_licence name package)
  set(notice /usr/share/doc/${package}/copyright)
  if(NOT EXISTS ${notice})
    message(WARNING "The licence of ${name} was not found. Add it before you pass the wheel on.")
    return()
  endif()
  file(READ ${notice} text)
  string(REGEX MATCHALL "/usr/share/common-licenses/[-.A-Za-z0-9]*[A-Za-z0-9]" named "${text}")
  list(REMOVE_DUPLICATES named)
  foreach(path IN LISTS named)
    if(EXISTS ${path})
      file(READ ${path} full)
      string(APPEND text "\n\n==== ${path} ====\n\n${full}")
    endif()
  endforeach()
  add_licence(${name} "${text}")
endfunction()

function(add_licence name text)
  file(WRITE ${licences}/${name}.txt "${text}")
endfunction()

# What is compiled in, or may be linked statically.
debian_licence(tbb libtbb-dev)
debian_licence(hwy libhwy-dev)
debian_licence(fmt libfmt-dev)
debian_licence(nlohmann_json nlohmann-json3-dev)
debian_licence(CLI11 libcli11-dev)
if(has_workbooks)
  debian_licence(minizip libminizip-dev)
  debian_licence(expat libexpat1-dev)
endif()

# auditwheel adds each shared library that is needed, also by another one, but for those that every
# system has.
file(GET_RUNTIME_DEPENDENCIES LIBRARIES ${binaries} RESOLVED_DEPENDENCIES_VAR libraries
     UNRESOLVED_DEPENDENCIES_VAR missing CONFLICTING_DEPENDENCIES_PREFIX twice
     PRE_EXCLUDE_REGEXES "^ld-" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+|z)\\.so")
foreach(library IN LISTS libraries missing twice_FILENAMES)
  get_filename_component(file ${library} NAME)
  string(REGEX REPLACE "^lib([^.-]+).*" "\\1" name ${file})
  if(NOT EXISTS ${licences}/${name}.txt)
    execute_process(COMMAND dpkg-query --search */${file} OUTPUT_VARIABLE owner ERROR_QUIET)
    string(REGEX MATCH "^[^:,]+" package "${owner}")
    debian_licence(${name} "${package}")
  endif()
endforeach()

# nanobind's licence is in its Python package's metadata, and robin_map's at the top of its header.
file(GLOB notices ${nanobind_DIR}/../../nanobind-*.dist-info/licenses/LICENSE
                  ${nanobind_DIR}/../../nanobind-*.dist-info/LICENSE)
set(header ${nanobind_DIR}/../ext/robin_map/include/tsl/robin_map.h)
if(notices AND EXISTS ${header})
  list(GET notices 0 notice)
  file(READ ${notice} text)
  add_licence(nanobind "${text}")
  file(READ ${header} text)
  string(FIND "${text}" "*/" end)
  string(SUBSTRING "${text}" 0 ${end} text)
  string(REGEX REPLACE "(^/\\*|\n )\\* ?" "\n" text "${text}")
  add_licence(robin_map "${text}")
else()
  message(WARNING "nanobind's licences were not found. Add them before you pass the wheel on.")
endif()
