export async function addBackdrop(_file: File): Promise<void> {}
