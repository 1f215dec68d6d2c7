# Generates Companion's block files, and installs them with the package.

set(grc_files ${build_package}/grc_blocks)
file(GLOB_RECURSE grc_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grc/*.py)
add_custom_command(
    OUTPUT grc.stamp
    COMMAND ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/grc/generate.py ${grc_files}
    COMMAND ${CMAKE_COMMAND} -E touch grc.stamp
    DEPENDS ${grc_sources} COMMENT "Generating the GRC files" VERBATIM)
add_custom_target(grc_files DEPENDS grc.stamp)
add_dependencies(_blocks grc_files)

# `gr_halfband register` hands these to GRC wherever GRC does not look in the prefix.
install(DIRECTORY ${grc_files} DESTINATION ${package})

if(SKBUILD AND conda_prefix)
    # Here pip's prefix is GRC's too, so there is nothing to register.
    file(RELATIVE_PATH blocks ${conda_prefix} ${conda_libraries}/share/gnuradio/grc/blocks)
    install(DIRECTORY ${grc_files}/ DESTINATION ${SKBUILD_DATA_DIR}/${blocks})
elseif(NOT SKBUILD)
    install(DIRECTORY ${grc_files}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/grc/blocks)
endif()
