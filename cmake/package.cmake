# The Python package and the command: in the build tree, a wheel or a prefix.

set(source_package ${PROJECT_SOURCE_DIR}/python/halfband)
set(build_package ${PROJECT_BINARY_DIR}/python/gnuradio/halfband)

# Links, so that an edit to the source needs no build.
file(MAKE_DIRECTORY ${build_package})
file(GLOB old_entries ${build_package}/*)
foreach(entry ${old_entries})
    if(IS_SYMLINK ${entry})
        file(REMOVE ${entry})
    endif()
endforeach()
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${source_package} ${source_package}/*)
list(REMOVE_ITEM entries bindings __pycache__)
foreach(entry ${entries})
    file(CREATE_LINK ${source_package}/${entry} ${build_package}/${entry} SYMBOLIC RESULT ignored)
endforeach()
set_target_properties(${compiled_modules} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${build_package})

if(SKBUILD)
    set(GR_PYTHON_DIR .)
elseif(NOT GR_PYTHON_DIR)
    execute_process(
        COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_LIST_DIR}/site_directory.py ${CMAKE_INSTALL_PREFIX}
        OUTPUT_VARIABLE GR_PYTHON_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
set(package ${GR_PYTHON_DIR}/gnuradio/halfband)

install(TARGETS ${compiled_modules} DESTINATION ${package})
install(DIRECTORY ${source_package}/ DESTINATION ${package}
        PATTERN bindings EXCLUDE PATTERN __pycache__ EXCLUDE)

if(with_blocks)
    include(${CMAKE_CURRENT_LIST_DIR}/grc_files.cmake)
endif()

if(NOT SKBUILD)
    install(DIRECTORY examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/halfband
            PATTERN __pycache__ EXCLUDE)

    get_filename_component(site ${GR_PYTHON_DIR} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
    file(RELATIVE_PATH site_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${site})
    configure_file(${CMAKE_CURRENT_LIST_DIR}/gr_halfband.in gr_halfband @ONLY)
    install(PROGRAMS ${PROJECT_BINARY_DIR}/gr_halfband TYPE BIN)

    # A project that includes this one may have such a target already.
    if(NOT TARGET uninstall)
        add_custom_target(uninstall VERBATIM
            COMMAND ${CMAKE_COMMAND} -DMANIFEST=${CMAKE_BINARY_DIR}/install_manifest.txt
                    -P ${CMAKE_CURRENT_LIST_DIR}/uninstall.cmake)
    endif()
endif()
