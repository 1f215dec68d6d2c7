# Removes the files that MANIFEST lists, and the folders that were theirs alone.

if(NOT EXISTS "${MANIFEST}")
    message(FATAL_ERROR "Nothing was installed from this build folder: there is no ${MANIFEST}. "
                        "Uninstall from the folder that you installed from.")
endif()

file(STRINGS "${MANIFEST}" files ENCODING UTF-8)
list(TRANSFORM files PREPEND "$ENV{DESTDIR}")
foreach(file IN LISTS files)
    file(REMOVE "${file}")
    if(EXISTS "${file}")
        message(FATAL_ERROR "${file} could not be removed. Uninstall as the user who installed it.")
    endif()
    get_filename_component(folder "${file}" DIRECTORY)
    list(APPEND folders "${folder}")
endforeach()

# Python would still import an empty folder. The deepest go first.
list(FILTER folders INCLUDE REGEX "/gnuradio(/|/examples/|-)halfband(/[^/]+)*$")
list(REMOVE_DUPLICATES folders)
list(SORT folders ORDER DESCENDING)
foreach(folder IN LISTS folders)
    file(REMOVE_RECURSE "${folder}/__pycache__")
    file(GLOB others "${folder}/*")
    if(NOT others)
        file(REMOVE_RECURSE "${folder}")
    endif()
endforeach()

list(LENGTH files count)
message(STATUS "Removed ${count} files")
