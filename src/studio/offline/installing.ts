/** The offer of a browser that lets the page ask to be installed. Others have a command of their own for it. */
interface InstallOffer extends Event {
  prompt(): Promise<unknown>;
}

let offer: InstallOffer | undefined;

export function listenForInstallOffer(): void {
  addEventListener('beforeinstallprompt', (event) => (offer = event as InstallOffer));
  addEventListener('appinstalled', () => (offer = undefined));
}

export const canInstall = (): boolean => offer !== undefined;

/** An offer can be taken up once. The browser makes another if the user declines. */
export function install(): void {
  offer?.prompt().catch(() => undefined);
  offer = undefined;
}
