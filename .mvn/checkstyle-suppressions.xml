<?xml version="1.0"?>
<!DOCTYPE suppressions PUBLIC "-//Checkstyle//DTD SuppressionFilter Configuration 1.2//EN"
  "https://checkstyle.org/dtds/suppressions_1_2.dtd">
<suppressions>
  <!-- Failsafe finds integration tests by the suffix IT. -->
  <suppress checks="AbbreviationAsWordInName" files="IT\.java$"/>
  <!-- The formatter owns layout, and the two disagree on text blocks and switch expressions. -->
  <suppress checks="Indentation|TextBlockGoogleStyleFormatting"/>
  <!-- A method gets a comment where its name does not say enough; every public type has one. -->
  <suppress checks="MissingJavadocMethod"/>
  <!-- Readers and builders declare their parts together, in the order of the columns. -->
  <suppress checks="VariableDeclarationUsageDistance"/>
</suppressions>
