import type { DefaultTheme, UserConfig } from "vitepress";
import { markdownOptions } from "./markdown.ts";
import { GALLERY, KEYS, PLAYGROUND, REFERENCE, routeOf } from "./paths.ts";

/** VitePress reads its configuration from a file, so these must survive JSON. */
export interface Settings {
  readonly base: string;
  readonly outDir: string;
  readonly sidebar: DefaultTheme.SidebarItem[];
}

export const configure = ({ base, outDir, sidebar }: Settings): UserConfig<DefaultTheme.Config> => ({
  title: "Dispersive",
  description: "Solves dispersive wave equations in one to three dimensions",
  base,
  outDir,
  head: [["link", { rel: "icon", href: `${base}playground/icon.svg` }]],
  // links.ts checks the finished site, with its anchors, the playground and the reference.
  ignoreDeadLinks: true,
  metaChunk: true,
  markdown: markdownOptions(base),
  vite: { build: { assetsInlineLimit: 0, chunkSizeWarningLimit: Infinity } },
  themeConfig: {
    logo: "/playground/icon.svg",
    search: { provider: "local", options: { detailedView: true } },
    outline: [2, 3],
    sidebar,
    nav: [
      { text: "Gallery", link: `/${routeOf(GALLERY)}`, activeMatch: "^/examples/" },
      { text: "Playground", link: `/${PLAYGROUND}`, target: "_self" },
      { text: "All keys", link: `/${KEYS}` },
      { text: "API", link: `/${REFERENCE}`, target: "_self" },
    ],
  },
});
