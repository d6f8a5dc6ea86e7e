/* The build runs this on each file of core/model/, and compiles what it prints:
 *
 *  - the file as it is, where each public function first asks whether a trace is being taken;
 *  - a copy of each function with probes (model_probes.h), which runs if so;
 *  - the text of the file and of its header, for the code view.
 *
 * So the models stay plain C and keep their speed, and what is shown is what was compiled. */
#include <stdio.h>
#include <stdlib.h>

#include "core/engine/model/instrument/probed_copy.h"

static void print_up_to(const copy_t *copy, int *printed, int offset)
{
    printf("%.*s", offset - *printed, copy->file.text + *printed);
    *printed = offset;
}

/* All on the lines that the function has, so that the compiler's messages keep their places. */
static void print_with_hook(const copy_t *copy, int *printed, int start, int opening)
{
    const c_file_t *file = &copy->file;
    const int closing = c_closing(file, opening);
    const char *name = c_token(file, opening - 1)->text;
    GString *arguments = g_string_new(NULL);
    for (int at = opening; at < closing && !c_is(file, at + 1, "void");) {
        const int last = c_find(file, at + 1, "[ ,") - 1;
        g_string_append_printf(arguments, "%s%s", at > opening ? ", " : "",
                               c_token(file, last)->text);
        at = c_find(file, at + 1, ",");
    }
    g_autofree char *head = g_strdup(copy_text(copy, opening - 1, closing + 1));
    print_up_to(copy, printed, c_token(file, start)->offset);
    printf("static %s " PROBED_PREFIX "%s; ", copy_text(copy, start, opening - 1),
           g_strdelimit(head, "\n", ' '));
    print_up_to(copy, printed, c_token(file, closing + 1)->offset + 1);
    const bool is_void = c_is(file, opening - 2, "void");
    printf(" if (G_UNLIKELY(model_log)) { %s" PROBED_PREFIX "%s(%s); %s}", is_void ? "" : "return ",
           name, arguments->str, is_void ? "return; " : "");
}

static void print_source(const char *name, const char *path, const char *header)
{
    printf("static const char *const %s_lines[] = {\n", name);
    for (char **line = g_strsplit(g_strchomp(c_read(path).text), "\n", -1); *line; line++) {
        g_autofree char *escaped = g_strescape(g_strchomp(*line), NULL);
        printf("    \"%s\",\n", escaped);
    }
    printf("    NULL};\nstatic const code_source_t %s = {\"%s\", \"\", %s_lines, %s};\n", name,
           path, name, header);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        g_printerr("Usage: instrument FILE.c FILE.h\n");
        return EXIT_FAILURE;
    }
    copy_t copy = {.file = c_read(argv[1]),
                   .in_scope = g_ptr_array_new(),
                   .statics = g_hash_table_new(g_str_hash, g_str_equal),
                   .literals = g_hash_table_new(g_str_hash, g_str_equal),
                   .tables = g_string_new(NULL),
                   .code = g_string_new(NULL)};
    const c_file_t *file = &copy.file;
    printf("#include \"core/engine/model/model_probes.h\"\n#line 1 \"%s\"\n", argv[1]);
    int printed = 0;
    for (int start = 0; *c_token(file, start)->text;) {
        const int opening = c_find(file, start, "( = ;");
        const int body = c_is(file, opening, "(") ? c_closing(file, opening) + 1 : opening;
        if (!c_is(file, body, "{")) {
            if (body == opening)
                c_declaration(file, start, copy.in_scope);
            start = c_find(file, start, ";") + 1;
            continue;
        }
        if (c_is(file, start, "static"))
            g_hash_table_add(copy.statics, (void *)c_token(file, opening - 1)->text);
        else
            print_with_hook(&copy, &printed, start, opening);
        copy_function(&copy, start, opening);
        start = c_closing(file, body) + 1;
    }
    printf("%s\n#line 1 \"%s, with probes\"\n", file->text + printed, argv[1]);
    print_source("header_text", argv[2], "NULL");
    print_source(SOURCE_NAME, argv[1], "&header_text");
    printf("%s%s", copy.tables->str, copy.code->str);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
