/* Other people's text, made fit to show. */
#pragma once

/* Valid UTF-8 with nothing that a terminal would obey: each control character but the newline
 * becomes "?", and a tab a space. Bytes that are not UTF-8 are read as Latin-1. */
char *text_printable(const char *text);

/* Valid UTF-8, otherwise unchanged: for JSON, which does its own escaping. */
char *text_utf8(const char *text);
