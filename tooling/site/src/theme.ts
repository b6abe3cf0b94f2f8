import theme from "vitepress/theme-without-fonts";
import "katex/dist/katex.min.css";
import "./theme.css";

export default theme;
