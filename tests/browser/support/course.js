// A course page on a site of its own, with Allee Lab in a frame.

export const framing = (address, attributes = "") => `<iframe src="${address}" width="900" height="620" ${attributes}></iframe>`;

/** Has a `host` answer with a long page that holds `snippet`, so many pixels down. Gives its address. */
export function coursePage(host, snippet, depth = 0) {
  const page = `<!doctype html><meta name="viewport" content="width=device-width"><title>Biology 101</title>
    <h1 style="margin-bottom:${depth}px">Week 3</h1>${snippet}<p style="height:3000px">Reading</p>`;
  host.intercept = (name, body, response) => response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page);
  return host.url.replace("127.0.0.1", "localhost");
}
