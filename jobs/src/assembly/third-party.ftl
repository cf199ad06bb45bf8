Third-party software
====================

This build includes the libraries below. Each is under the licence that its own project declares, and its address leads
to that licence's text and to its source.

Two of them carry native code of other projects. OR-Tools includes solvers such as SCIP, SoPlex, HiGHS and those of
COIN-OR, and the openblas preset includes OpenBLAS and GCC's runtime libraries. Their own projects list those licences.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
    ${entry.getValue()?join(", ")}
<#if library.url??>
    ${library.url}
</#if>

</#list>
