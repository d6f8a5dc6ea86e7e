/* Among copies and backups, the file that the student means is used, and the notes say so. */
#include "core/bench/open.h"
#include "core/project/project.h"
#include "tests/support/harness.h"

#define IEEE "library ieee; use ieee.std_logic_1164.all;\n"
#define ENTITY(name) IEEE "entity " name " is port (q : out std_logic); end;\n"
#define BODY(own, name, value) \
    IEEE "architecture " own " of " name " is begin q <= " value "; end;\n"
#define LEAF(name, value) ENTITY(name) BODY("r", name, value)
#define NEW LEAF("leaf", "'1'")
#define OLD LEAF("leaf", "'0'")
#define BOARD(name, child)                                                 \
    IEEE "entity " name " is port (vga_hs, vga_r : out std_logic); end;\n" \
         "architecture r of " name " is begin vga_r <= '1';\n"             \
         "  u : entity work." child " port map (q => vga_hs); end;\n"
#define LAB BOARD("lab", "leaf")
#define TOP_IS(name) "set_global_assignment -name TOP_LEVEL_ENTITY " name "\n"
#define LISTS(file) "set_global_assignment -name VHDL_FILE " file "\n"
#define PIN(pin) "set_location_assignment PIN_" pin " -to vga_hs\n"
#define REVISION(name) "# PROJECT_REVISION = \"none\"\nPROJECT_REVISION = \"" name "\"\n"

typedef struct {
    struct {
        const char *name, *text;
    } files[7];
    const char *given; /* a file that is named after the folder */
    const char *exercise;
    const char *used; /* the sources in their order, and then the .qsf; NULL for a problem */
    const char *says; /* a part of the notes, or of the problem; NULL when there is no note */
    problem_kind_t kind;
} layout_t;

static const layout_t layouts[] = {
    {{{"lab.vhd", LAB}, {"leaf.vhd", NEW}}, .used = "leaf.vhd lab.vhd"},

    /* The file that is meant has lost its entity. */
    {{{"leaf.vhd", ""}, {"leaf_old.vhd", OLD}},
     .exercise = "leaf",
     .says = "no entity \"leaf\" in leaf.vhd",
     .kind = PROBLEM_COMPILE},
    {{{"lab.vhd", LAB}, {"leaf.vhd", "-- entity leaf is\n"}, {"old/leaf.vhd", OLD}},
     .says = "\"old/leaf.vhd\" has one",
     .kind = PROBLEM_COMPILE},
    {{{"lab.vhd", LAB}, {"part.vhd", ""}, {"part2.vhd", OLD}},
     .says = "in part.vhd",
     .kind = PROBLEM_COMPILE},
    {{{"lab.vhd", ""}, {"lab (1).vhd", LAB}, {"leaf.vhd", NEW}},
     .says = "no entity \"lab\" in lab.vhd",
     .kind = PROBLEM_COMPILE},
    {{{"leaf.vhd", LEAF("lief", "'1'")}, {"leaf copy.vhd", OLD}},
     .exercise = "leaf",
     .says = "no entity \"leaf\" in leaf.vhd",
     .kind = PROBLEM_COMPILE},
    {{{"leaf.vhd", "entiy leaf is end;"}, {"leaf - Copy.vhd", OLD}},
     .exercise = "leaf",
     .says = "\"entiy\"",
     .kind = PROBLEM_COMPILE},
    {{{"leaf.vhd", ENTITY("leaf")}, {"leaf_old.vhd", OLD}},
     .exercise = "leaf",
     .says = "has no architecture",
     .kind = PROBLEM_COMPILE},
    {{{"p.qsf", TOP_IS("lab") LISTS("leaf.vhd")},
      {"lab.vhd", LAB},
      {"leaf.vhd", ""},
      {"x.vhd", OLD}},
     .says = "the .qsf does not list it",
     .kind = PROBLEM_COMPILE},
    {{{"leaf.vhd", ""}, {"attempt.vhd", OLD}},
     .exercise = "leaf",
     .says = "not clear which file",
     .kind = PROBLEM_INPUT},
    {{{"leaf.vhd", ""}, {"leaf2.vhd", LEAF("leaf2", "'0'")}},
     .exercise = "leaf",
     .says = "no entity in leaf.vhd",
     .kind = PROBLEM_COMPILE},
    {{{"lab.vhd", LAB}, {"leaf.vhd", ""}},
     .says = "leaf.vhd does not define it",
     .kind = PROBLEM_COMPILE},

    /* The other file is meant after all. */
    {{{"lab.vhd", BOARD("lab", "x_old")}, {"x.vhd", ""}, {"x_old.vhd", LEAF("x_old", "'1'")}},
     .used = "x_old.vhd lab.vhd",
     .says = "not \"x.vhd\""},
    {{{"lab.vhd", LAB}, {"leaf.vhd", ""}, {"parts.vhd", NEW}},
     .used = "parts.vhd lab.vhd",
     .says = "Used \"parts.vhd\", not \"leaf.vhd\""},
    {{{"lab.vhd", NEW LAB}, {"leaf.vhd", ""}}, .used = "lab.vhd", .says = "not \"leaf.vhd\""},
    {{{"p.qsf", TOP_IS("lab") LISTS("\"leaf (1).vhd\"")},
      {"lab.vhd", LAB},
      {"leaf.vhd", OLD},
      {"leaf (1).vhd", NEW}},
     .used = "leaf (1).vhd lab.vhd p.qsf",
     .says = "What the .qsf lists"},
    {{{"leaf.vhd", ""}, {"leaf_old.vhd", OLD}},
     .given = "leaf_old.vhd",
     .exercise = "leaf",
     .used = "leaf_old.vhd",
     .says = "not \"leaf.vhd\""},
    {{{"lab (1).vhd", LAB}, {"leaf (1).vhd", NEW}},
     .used = "leaf (1).vhd lab (1).vhd",
     .says = "no other file has what is needed"},
    {{{"backup/lab.vhd", LAB}, {"backup/leaf.vhd", NEW}, {"backup/p.qsf", TOP_IS("lab")}},
     .used = "backup/leaf.vhd backup/lab.vhd backup/p.qsf"},
    {{{"lab.vhd", BOARD("lab", "ps2")}, {"ps.vhd", ""}, {"ps2.vhd", LEAF("ps2", "'1'")}},
     .used = "ps2.vhd lab.vhd"},

    /* Copies of tops and of folders. */
    {{{"lab.vhd", LAB}, {"lab_old.vhd", BOARD("lab_old", "leaf")}, {"leaf.vhd", NEW}},
     .used = "leaf.vhd lab.vhd",
     .says = "as the top entity, not lab_old"},
    {{{"a - Copy/lab.vhd", LAB},
      {"a - Copy/p.qsf", TOP_IS("lab")},
      {"a - Copy/leaf.vhd", OLD},
      {"a/lab.vhd", LAB},
      {"a/p.qsf", TOP_IS("lab")},
      {"a/leaf.vhd", NEW}},
     .used = "a/leaf.vhd a/lab.vhd a/p.qsf",
     .says = "\"a - Copy/leaf.vhd\""},
    {{{"Old versions/p.qsf", TOP_IS("leaf") LISTS("leaf.vhd")},
      {"Old versions/leaf.vhd", OLD},
      {"src/leaf.vhd", NEW}},
     .exercise = "leaf",
     .used = "src/leaf.vhd",
     .says = "Copies and backups"},
    {{{"old/p.qsf", TOP_IS("lab") LISTS("leaf.vhd")},
      {"old/leaf.vhd", OLD},
      {"lab.vhd", LAB},
      {"leaf.vhd", NEW}},
     .used = "leaf.vhd lab.vhd",
     .says = "Did not use \"old/p.qsf\""},
    {{{"07/lab.vhd", LAB}, {"07/leaf_old.vhd", OLD}, {"01/leaf.vhd", NEW}},
     .used = "01/leaf.vhd 07/lab.vhd",
     .says = "not \"07/leaf_old.vhd\""},
    {{{"lab.vhd", LAB}, {"part_v1.vhd", OLD}, {"part_v2.vhd", NEW}},
     .says = "They differ",
     .kind = PROBLEM_INPUT},

    /* Settings. */
    {{{"p.qsf", TOP_IS("typo")},
      {"p - Copy.qsf", TOP_IS("lab")},
      {"lab.vhd", LAB},
      {"leaf.vhd", NEW}},
     .says = "no entity \"typo\"",
     .kind = PROBLEM_COMPILE},
    {{{"p.qsf", TOP_IS("lab")},
      {"p_old.qsf", TOP_IS("lab")},
      {"p.qpf", REVISION("p_old")},
      {"lab.vhd", NEW LAB}},
     .used = "lab.vhd p_old.qsf",
     .says = "The .qpf names it"},
    {{{"a.qsf", TOP_IS("lab")},
      {"b.qsf", TOP_IS("lab")},
      {"p.qpf", REVISION("b")},
      {"p - Copy.qpf", REVISION("a")},
      {"lab.vhd", NEW LAB}},
     .used = "lab.vhd b.qsf",
     .says = "Used \"b.qsf\", not \"a.qsf\""},
    {{{"a.qsf", TOP_IS("lab")},
      {"b.qsf", TOP_IS("lab")},
      {"a.qpf", REVISION("a")},
      {"b.qpf", REVISION("b")},
      {"lab.vhd", NEW LAB}},
     .given = "b.qpf",
     .used = "lab.vhd b.qsf",
     .says = "The command line"},
    {{{"p.qsf", TOP_IS("lab")}, {"p - Copy.qsf", TOP_IS("lab")}, {"lab.vhd", NEW LAB}},
     .given = "p - Copy.qsf",
     .used = "lab.vhd p - Copy.qsf",
     .says = "The command line"},
    {{{"a.qsf", TOP_IS("lab") PIN("G13")},
      {"b.qsf", TOP_IS("lab") PIN("G13")},
      {"lab.vhd", NEW LAB}},
     .used = "lab.vhd a.qsf",
     .says = "They say the same"},
    {{{"a.qsf", TOP_IS("lab") PIN("G13")},
      {"b.qsf", TOP_IS("lab") PIN("C13")},
      {"lab.vhd", NEW LAB}},
     .says = "different pins",
     .kind = PROBLEM_USAGE},

    /* Architectures. */
    {{{"leaf.vhd", ENTITY("leaf") BODY("a", "leaf", "'0'") BODY("b", "leaf", "'1'")}},
     .exercise = "leaf",
     .used = "leaf.vhd",
     .says = "architecture b of leaf (leaf.vhd:6), not a (leaf.vhd:4)"},
    {{{"lab.vhd", BOARD("lab", "leaf(b)")}, {"leaf.vhd", OLD}, {"b.vhd", BODY("b", "leaf", "'1'")}},
     .used = "b.vhd leaf.vhd lab.vhd"},
    {{{"p.qsf", TOP_IS("lab") LISTS("leaf.vhd") LISTS("b.vhd") LISTS("a.vhd")},
      {"lab.vhd", LAB},
      {"leaf.vhd", OLD},
      {"a.vhd", BODY("a", "leaf", "'1'")},
      {"b.vhd", BODY("b", "leaf", "'0'")}},
     .used = "leaf.vhd a.vhd lab.vhd p.qsf",
     .says = "architecture a of leaf"},
    {{{"leaf.vhd", ENTITY("leaf")},
      {"r.vhd", BODY("r", "leaf", "'1'")},
      {"r_old.vhd", BODY("r", "leaf", "'0'")}},
     .exercise = "leaf",
     .used = "leaf.vhd r.vhd",
     .says = "not \"r_old.vhd\""},
    {{{"leaf.vhd", ENTITY("leaf")},
      {"a.vhd", BODY("a", "leaf", "'1'")},
      {"b.vhd", BODY("b", "leaf", "'0'")}},
     .exercise = "leaf",
     .says = "two architectures: in a.vhd and in b.vhd",
     .kind = PROBLEM_INPUT},
};

static char *list_used(const project_t *project, const char *folder)
{
    GString *used = g_string_new(NULL);
    for (const char *const *file = project_files(project); *file; file++)
        g_string_append_printf(used, "%s%s", used->len ? " " : "", *file + strlen(folder) + 1);
    if (project_qsf(project))
        g_string_append_printf(used, " %s", project_qsf(project)->name);
    return g_string_free(used, FALSE);
}

static void assert_layout(const layout_t *layout)
{
    g_autofree char *folder = harness_folder();
    for (size_t i = 0; layout->files[i].name; i++)
        harness_write(folder, layout->files[i].name, layout->files[i].text);
    g_autofree char *given = layout->given ? g_build_filename(folder, layout->given, NULL) : NULL;
    const project_request_t request = {.paths = (const char *[]){folder, given, NULL},
                                       .exercise_entity = layout->exercise};
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = project_open(&request, NULL, &problem);
    if (!layout->used) {
        ck_assert_ptr_null(project);
        g_autofree char *words = g_strconcat(problem->message, problem->advice, NULL);
        assert_contains(words, layout->says);
        ck_assert_int_eq(problem->kind, layout->kind);
        return;
    }
    assert_no_problem(problem);
    g_autofree char *used = list_used(project, folder);
    ck_assert_str_eq(used, layout->used);
    g_autofree char *notes = g_strjoinv(" ", (char **)project_notes(project));
    if (layout->says)
        assert_contains(notes, layout->says);
    else
        ck_assert_str_eq(notes, "");
}

START_TEST(what_is_meant_is_used)
{
    assert_layout(&layouts[_i]);
}
END_TEST

static const char *const copies_of_x[] = {
    "x - Copy",
    "x - Copy (2)",
    "x - Copy - Copy",
    "x (1)",
    "x(2)",
    "x copy",
    "x copy 2",
    "x 2",
    "x-1",
    "x2",
    "x_v2",
    "x_2024-03-01",
    "x_old",
    "X_OLD2",
    "xOld",
    "x.old",
    "x.bak",
    "x_backup",
    "old_x",
    "Copy of x",
    "Copy (2) of x",
    "x (another copy)",
    "x (Ann's conflicted copy)",
    "x - Kopie",
    "x - copia",
    "x co\u0301pia",
    "x - \u526f\u672c",
    "old/x",
    "OLD/x",
    "backup 2/x",
};

/* The files are not named after the entity, so only the copy's own name tells. */
START_TEST(a_copy_is_known_by_its_name)
{
    g_autofree char *vhd = g_strconcat(copies_of_x[_i], ".vhd", NULL);
    g_autofree char *qsf = g_strconcat(copies_of_x[_i], ".qsf", NULL);
    assert_layout(&(layout_t){{{"x.vhd", NEW LAB},
                               {vhd, OLD LAB},
                               {"x.qsf", TOP_IS("lab") PIN("G13")},
                               {qsf, TOP_IS("lab") PIN("C13")}},
                              .used = "x.vhd x.qsf",
                              .says = "Used \"x.qsf\" and \"x.vhd\", not"});
    assert_layout(&(layout_t){{{"x.vhd", ""}, {vhd, OLD}},
                              .exercise = "leaf",
                              .says = "it looks like a copy",
                              .kind = PROBLEM_COMPILE});
}
END_TEST

START_TEST(check_and_sim_name_the_files)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *solution = files_data_path("solutions/03-tri-state/tristate.vhd");
    g_autofree char *tristate = harness_read(solution);
    harness_write(folder, "tristate.vhd", tristate);
    harness_write(folder, "tristate (1).vhd", LEAF("tristate", "'0'"));
    g_auto(process_result_t) text = harness_cursorlab(folder, "check", "tristate", ".", NULL);
    ck_assert_int_eq(text.status, STATUS_PASS);
    assert_contains(text.out, "NOTE Used \"tristate.vhd\", not \"tristate (1).vhd\".");

    g_autofree char *design = files_data_path("tests/labs/board/plain.vhd");
    g_autofree char *plain = harness_read(design);
    harness_write(folder, "plain.vhd", plain);
    harness_write(folder, "Copy of plain.vhd", plain);
    g_auto(process_result_t) sim =
        harness_cursorlab(folder, "sim", ".", "--frames", "1", "--json", NULL);
    g_autoptr(json_t) json = harness_json(&sim);
    assert_contains(json_string_value(json_array_get(json_object_get(json, "notes"), 0)),
                    "Used \"plain.vhd\", not \"Copy of plain.vhd\".");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_is_meant_is_used, 0, G_N_ELEMENTS(layouts));
    tcase_add_loop_test(tests, a_copy_is_known_by_its_name, 0, G_N_ELEMENTS(copies_of_x));
    tcase_add_test(tests, check_and_sim_name_the_files);
}
