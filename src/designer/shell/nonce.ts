/** The content security policy admits only the `<style>` elements that carry this. */
export const STYLE_NONCE: string =
  document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';
