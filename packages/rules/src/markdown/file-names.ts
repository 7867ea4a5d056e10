export function isMarkdownPath(path: string): boolean {
  return /\.(?:mdx?|markdown)$/i.test(path);
}

export function isMdxPath(path: string): boolean {
  return /\.mdx$/i.test(path);
}
