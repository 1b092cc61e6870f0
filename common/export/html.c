/* A solution to print, or to open on a phone: one file, which loads nothing and runs nothing. */
#include "export/html.h"

#include "export/escape.h"
#include "export/forms.h"
#include "export/picture/layers.h"

#include <stdio.h>

static const char common_style[] =
        "html{font:15px/1.35 system-ui,sans-serif;color:#111;background:#fff}\n"
        "body{max-width:76em;margin:auto;padding:0 .8em;overflow-wrap:break-word}\n"
        "section{padding:1em 0 2em}section+section{border-top:2px solid #111}\n"
        "h1,h2{font-size:1.5em;margin:0}h3{font-size:1em;margin:.9em 0 .2em}p{margin:.3em 0}\n"
        "a{color:#0b57a4}small{color:#555;font-size:.87em}\n"
        "h2 small{float:right;font-size:.67em;font-weight:normal;line-height:2}\n"
        "i{display:inline-block;width:.7em;height:.7em;margin-right:.4em;"
        "print-color-adjust:exact}\n"
        "svg{display:block;width:100%;max-width:36em;margin:.5em 0;border:1px solid #ccc;"
        "box-sizing:border-box}\n"
        ".top{display:flex;gap:0 1.2em;align-items:start}.top>svg{flex:none;width:44%}\n"
        ".top>div{flex:1;min-width:0}\n"
        "ol{columns:17em;gap:0;margin:.1em 0;padding:0;font-size:.87em}ol b{white-space:nowrap}\n"
        "ol li{margin-left:2.3em;break-inside:avoid}\n"
        "table{width:100%;margin-top:.6em;border-collapse:collapse;"
        "font-variant-numeric:tabular-nums}\n"
        "th{font-size:.87em;border-bottom:1.5px solid #111}\n"
        "th,td{padding:.25em .4em;text-align:left;vertical-align:baseline}\n"
        "tbody tr{border-bottom:1px solid #ccc;break-inside:avoid}\n"
        ".total,.time,.name>bdi{font-weight:bold}.time small{font-weight:normal}\n"
        ".name{overflow-wrap:anywhere}.work{min-width:12em}.note{display:block}\n"
        ".n,.time,.leg,.geo{white-space:nowrap}.n{text-align:right}\n"
        ".board,.leg,.geo{font-size:.87em}.window{min-width:6.4em}.noted th.name{width:30%}\n"
        ".pause{background:#f0f0f0}.fault,.fault .time{color:#b00020}\n"
        "ul{margin:.3em 0;padding-left:1.2em}\n";

/* A row of a table becomes a card, whose cells bring their own headings. */
static const char phone_style[] =
        "@media screen and (max-width:56em){\n"
        ".top{display:block}.top>svg{width:100%}thead,td:empty{display:none}\n"
        "table,tbody,td{display:block}td{padding:0}tbody tr{padding:.5em 0}\n"
        ".stops tr{position:relative;display:block;padding-left:6.4em;min-height:2.7em}\n"
        ".stops .n,.stops .time{position:absolute;left:0;width:1.4em}\n"
        ".stops .time{left:2em;width:4.2em;white-space:normal}.time small{display:block}\n"
        ".window::before{content:'window '}.board::before{content:'then on board '}\n"
        ".leg::before{content:'after '}.board,.leg{color:#555}\n"
        ".geo a{display:inline-block;padding:.4em 0}\n"
        ".fleet tr{display:flex;flex-wrap:wrap;gap:0 1em}.fleet .name{width:100%}\n"
        ".fleet .count::before{content:'stops '}.fleet .fill::before{content:'fill '}\n"
        ".fleet .cost::before{content:'cost '}.fleet .drive::before{content:'driving '}\n"
        ".fleet .trips::before{content:'trips '}.fleet .hours::before{content:'day '}}\n";

/* A long route runs on.  Notes take the room of the position, as an address does. */
static const char print_style[] =
        "@page{margin:12mm}\n"
        "@media print{body{max-width:none;padding:0;line-height:1.25}\n"
        "section{padding:0;font-size:9.5pt}section+section{border:0;break-before:page}\n"
        "a{color:inherit;text-decoration:none}.note{display:inline;margin-left:.4em}\n"
        ".stops td{padding:.1em .3em}.noted th.name{width:40%}th.work{width:24%}\n"
        ".noted .time small{display:block}.noted .geo,.board{display:none}}\n";

void put_cell(const char *class, const char *text)
{
	printf("<td class=\"%s\">", class);
	put_xml(text ? text : "");
	fputs("</td>", stdout);
}

void put_faults(const struct report *report, int route)
{
	int count = 0;

	for (const struct violation *v = report->faults.at; v != END(report->faults); v++) {
		if (route && v->route != route)
			continue;
		fputs(count++ ? "" : "<div class=\"fault\"><h3>Faults</h3><ul>\n", stdout);
		put_element("li", violation_text(report->in, v).text);
		putchar('\n');
	}
	fputs(count ? "</ul></div>\n" : "", stdout);
}

void put_notes(const struct instance *in, int v)
{
	for (int c = 0; c < in->notes.count; c++) {
		const char *note = note_at(in, v, c);

		if (!note || !*note)
			continue;
		fputs(" <span class=\"note\">", stdout);
		put_element("small", in->notes.heading[c]);
		putchar(' ');
		put_element("bdi", note);
		fputs("</span>", stdout);
	}
}

void write_html(const struct report *report)
{
	const char **colour = route_colours(report);

	puts("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
	     "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
	     "<meta http-equiv=\"Content-Security-Policy\" "
	     "content=\"default-src 'none'; style-src 'unsafe-inline'\"/>");
	put_element("title", report->in->name);
	printf("\n<style>\n%s%s%s</style>\n</head>\n<body>\n", common_style, phone_style,
	       print_style);
	if (report->routes != 1 || report->left.count || report->faults.count ||
	    !is_plain(report->in))
		put_overview(report, colour);
	put_route_pages(report, colour);
	puts("</body>\n</html>");
	free(colour);
}
