Third-party software
====================

This build includes the libraries below. Each is under the licence that its own project declares, and its address leads
to its source. Where a library offers the Apache License beside another, we use it under the Apache License. Guess Encoding
declares the Apache License in its source files, and not in its POM.

The texts of the licences in the job jar are in its folder META-INF/licenses, and in the release archive's folder licenses:

    Apache-2.0.txt             every library under that licence, with SCIP, SoPlex and Abseil, which OR-Tools includes
    EDL-1.0.txt                JTS, and the Jakarta XML Binding and Activation libraries
    FastDoubleParser.txt       FastDoubleParser
    protobuf.txt               Protocol Buffers
    POI.txt, XMLBeans.txt      Apache POI and XMLBeans, with the parts of them that come from elsewhere
    Timeshape.txt              Timeshape
    Leaflet.txt                Leaflet
    PapaParse.txt              Papa Parse
    libffi.txt                 libffi, which JNA includes
    d3.txt, ZRender.txt,       the parts of ECharts that come from these projects
    tslib.txt
    HiGHS.txt, RE2.txt,        native code in OR-Tools
    bzip2.txt, zlib.txt
    EPL-2.0.txt                the COIN-OR solvers in OR-Tools, whose source is at https://github.com/coin-or
    MPL-2.0.txt                Eigen in OR-Tools, whose source is at https://gitlab.com/libeigen/eigen, and the
                               Public Suffix List in HttpClient, from https://publicsuffix.org
    OpenBLAS.txt, LAPACK.txt   native code in the openblas preset
    GPL-3.0.txt with           GCC's libgfortran and libgcc in that preset, whose source is at https://gcc.gnu.org
    GCC-exception-3.1.txt
    LGPL-2.1.txt               GCC's libquadmath in that preset, a shared library that is unchanged and can be replaced

The job jar also holds two sets of data. The EPSG Geodetic Parameter Dataset, in proj4j-epsg, is owned by the International
Association of Oil and Gas Producers, and its use is subject to the terms at https://epsg.org/terms-of-use.html. The boundaries of
time zones, in Timeshape, are © OpenStreetMap contributors, under the Open Database License at https://opendatacommons.org/licenses/odbl.

The job jar holds one interface of Apache Spark, ProcedureCatalog, unchanged and under the Apache License.

The archive's other jars are unchanged, and keep whatever licences and notices their makers put in them.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
    ${entry.getValue()?join(", ")}
<#if library.url??>
    ${library.url}
</#if>

</#list>
