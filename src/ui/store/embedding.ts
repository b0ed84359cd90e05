// `?embed` in the address asks for the compact form that course pages put in an iframe.
const parameters = new URLSearchParams(location.search);

export const EMBEDDED = parameters.has('embed');
export const EMBED_THEME = EMBEDDED ? parameters.get('theme') : null;

/** The address of the full page, without a link. */
export function pageAddress(): string {
  const address = new URL(location.href);
  address.hash = '';
  if (EMBEDDED) ['embed', 'theme'].forEach((name) => address.searchParams.delete(name));
  return address.href;
}

/** Whether "Open in full" has led here. */
export function cameFromEmbed(): boolean {
  const [address, query] = document.referrer.split('?');
  return address === location.origin + location.pathname && new URLSearchParams(query).has('embed');
}
