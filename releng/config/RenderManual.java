import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Turns the README and every page that it leads to into HTML. Arguments: the checkout, and the folder to write. */
final class RenderManual {
    private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create(), HeadingAnchorExtension.create());
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%s</title><style>
            body { font: 16px/1.55 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 900px; margin: 2em auto; padding: 0 16px; }
            a { color: #0072b2; } img { max-width: 100%%; } h2 { margin-top: 1.6em; border-bottom: 1px solid #ddd; }
            code, pre { background: #f3f5f7; font-size: 14px; } pre { padding: .8em; overflow-x: auto; }
            table { border-collapse: collapse; } th, td { padding: .3em .8em; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e6e6; }
            </style></head><body>
            %s%s</body></html>
            """;

    private RenderManual() {}

    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[0]);
        Path front = Path.of("README.md");
        List<Path> pages = new ArrayList<>(List.of(front));
        var topics = new StringBuilder();
        for (int i = 0; i < pages.size(); i++) {
            Path page = pages.get(i);
            Node document = Parser.builder().extensions(EXTENSIONS).build().parse(Files.readString(root.resolve(page)));
            relink(document, root, page).stream().filter(next -> !pages.contains(next)).forEach(pages::add);
            HtmlRenderer renderer = HtmlRenderer.builder().extensions(EXTENSIONS).build();
            String title = renderer.render(document.getFirstChild()).replaceAll("<[^>]*>", "").strip();
            String home = "../".repeat(page.getNameCount() - 1) + html(front);
            Path file = Path.of(args[1], html(page));
            Files.createDirectories(file.getParent());
            Files.writeString(file, PAGE.formatted(
                    title, i == 0 ? "" : "<a href=\"" + home + "\">Loopwright</a>\n", renderer.render(document)));
            topics.append(i == 0 ? "" : "  <topic label=\"" + title + "\" href=\"html/" + html(page) + "\"/>\n");
        }
        Files.writeString(
                Path.of(args[1], "toc.xml"),
                "<toc label=\"Loopwright\" topic=\"html/" + html(front) + "\">\n" + topics + "</toc>\n");
    }

    private static String html(Path page) {
        return page.toString().replace('\\', '/').replaceFirst("\\.md$", ".html");
    }

    /** Points links at the HTML pages, and returns those pages. A link to a file that is not shipped becomes text. */
    private static Set<Path> relink(Node document, Path root, Path page) {
        Set<Path> found = new LinkedHashSet<>();
        document.accept(new AbstractVisitor() {
            @Override
            public void visit(Link link) {
                String file = link.getDestination().replaceFirst("#.*", "");
                if (file.isEmpty() || file.contains(":")) {
                    return;
                }
                Path target = page.resolveSibling(file).normalize();
                if (file.endsWith(".md") && !target.startsWith("..") && Files.exists(root.resolve(target))) {
                    found.add(target);
                    link.setDestination(html(Path.of(file)) + link.getDestination().substring(file.length()));
                } else if (!target.startsWith("docs") || !Files.exists(root.resolve(target))) {
                    while (link.getFirstChild() != null) {
                        link.insertBefore(link.getFirstChild());
                    }
                    link.unlink();
                }
            }
        });
        return found;
    }
}
