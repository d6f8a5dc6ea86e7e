#include "core/grade/pages/html.h"

#include "core/base/text.h"

static const char style[] =
    ":root{color-scheme:light dark;--ink:#1c2128;--faint:#59636e;--paper:#fff;--card:#f6f8fa;"
    "--rule:#d1d9e0;--link:#0757ba;--pass:#1a7f37;--fail:#c4232d;--warn:#8a5c00}\n"
    "@media(prefers-color-scheme:dark){:root{--ink:#e6edf3;--faint:#9aa4af;--paper:#10141a;"
    "--card:#1a2029;--rule:#38414c;--link:#6cb0ff;--pass:#56d364;--fail:#ff8078;--warn:#e3b341}}\n"
    "body{font:15px/1.5 system-ui,sans-serif;color:var(--ink);background:var(--paper);"
    "max-width:66em;margin:2em auto;padding:0 1em;overflow-wrap:break-word}\n"
    "h1{margin:0;font-size:1.7em}h2{margin:1.6em 0 .4em;font-size:1.25em}\n"
    "h3{margin:0;font-size:1.05em}\n"
    "a{color:var(--link)}p{margin:.5em 0}small,figcaption,dt,.faint{color:var(--faint)}\n"
    "code,pre{font:13px/1.5 ui-monospace,monospace;overflow-wrap:anywhere}\n"
    "pre{white-space:pre-wrap;background:var(--paper);border:1px solid var(--rule);"
    "padding:.4em .7em;margin:0}\n"
    "table{border-collapse:collapse;width:100%}\n"
    "th,td{text-align:left;padding:.3em .6em;border-bottom:1px solid var(--rule)}\n"
    ".number{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}\n"
    "th button{all:unset;cursor:pointer;white-space:nowrap}\n"
    "th button:focus-visible{outline:2px solid}\n"
    "th button::after{content:' \\2195';color:var(--faint)}\n"
    "[aria-sort=ascending] button::after{content:' \\2191'}\n"
    "[aria-sort=descending] button::after{content:' \\2193'}\n"
    ".badge{font-size:12px;font-weight:700;text-transform:uppercase;border:1px solid;"
    "border-radius:1em;padding:.05em .6em;white-space:nowrap;color:var(--faint)}\n"
    ".badge.pass{color:var(--pass)}.badge.fail{color:var(--fail)}\n"
    ".badge.warn,.badge.error{color:var(--warn)}\n"
    ".score{font-size:1.5em;font-weight:600;vertical-align:middle;margin-right:.4em}\n"
    ".card{background:var(--card);border-left:4px solid var(--rule);padding:.8em 1em;"
    "margin:1em 0}\n"
    ".card.fail{border-color:var(--fail)}.card.warn{border-color:var(--warn)}\n"
    ".card.comment{border-color:var(--link);white-space:pre-line}.card h3 .number{float:right}\n"
    "dl{display:grid;grid-template-columns:max-content minmax(0,1fr);gap:.2em 1em;margin:.5em 0}\n"
    "dd{margin:0}figure{margin:.7em 0}img,svg{display:block;max-width:100%}\n"
    ".screens{display:grid;grid-template-columns:repeat(auto-fit,minmax(18em,1fr));gap:0 1em}\n"
    ".screens figure{max-width:32em}.card img{width:22em}td img{width:80px}\n"
    ".screens svg{background:#000;outline:1px solid var(--rule);overflow:visible}\n"
    ".bar{display:block;background:var(--link)}\n"
    ".spread{display:flex;gap:3px;align-items:end;max-width:34em;text-align:center;"
    "font-size:12px}.spread div{flex:1}\n"
    ".scroll{overflow-x:auto}.waves{min-width:46em;background:var(--paper);"
    "border:1px solid var(--rule);box-sizing:border-box;font:12px ui-monospace,monospace}\n"
    ".waves text{fill:var(--ink)}.waves path{fill:none;stroke:var(--faint);stroke-width:1.5}\n"
    ".waves .marked path{stroke:var(--link);stroke-width:2}.waves .marked text{font-weight:700}\n"
    ".waves .released{stroke-dasharray:3 3}\n"
    ".waves path.fault{stroke:var(--fail)}.waves text.fault{fill:var(--fail)}\n"
    "summary{cursor:pointer}.lines{table-layout:fixed}.lines td{vertical-align:top}\n"
    ".apart td:nth-child(-n+2){width:18%}\n"
    "input{font:inherit;padding:.2em .5em;margin-bottom:.5em}\n";

void html_add(GString *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    va_end(arguments);
    g_autofree char *printable = text_printable(markup);
    g_string_append(page, printable);
}

static char *script_source(const char *script)
{
    guint8 digest[32];
    gsize length = sizeof digest;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(sum, (const guchar *)script, -1);
    g_checksum_get_digest(sum, digest, &length);
    g_autofree char *hash = g_base64_encode(digest, length);
    return g_strdup_printf("; script-src 'sha256-%s'", hash);
}

GString *html_open(const char *title, const char *script)
{
    GString *page =
        g_string_new("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    g_autofree char *scripts = script ? script_source(script) : g_strdup("");
    g_string_append_printf(page,
                           "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src "
                           "'none'; img-src data:; style-src 'unsafe-inline'%s\">\n"
                           "<meta name=\"viewport\" content=\"width=device-width\">\n"
                           "<style>\n%s</style>\n",
                           scripts, style);
    html_add(page, "<title>%s</title></head><body>\n", title);
    return page;
}

char *html_close(GString *page, const char *script)
{
    if (script)
        g_string_append_printf(page, "<script>%s</script>\n", script);
    return g_string_free(g_string_append(page, "</body></html>\n"), FALSE);
}

void html_add_badge(GString *page, const char *status)
{
    html_add(page, "<span class=\"badge %s\">%s</span>", status,
             g_str_equal(status, "error") ? "not judged" : status);
}

void html_add_picture(GString *page, const json_t *picture, const char *description)
{
    if (json_text_at(picture, "png"))
        html_add(page, "<img alt=\"%s\" src=\"data:image/png;base64,%s\">", description,
                 json_text_at(picture, "png"));
}
