/** What a program prints and draws. Its text is only ever text. */
export class OutputPane {
  private scrolls = false;

  constructor(
    private readonly text: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
  ) {}

  clear(): void {
    this.text.replaceChildren();
    this.canvas.hidden = true;
  }

  write(text: string, className: string): void {
    const last = this.text.lastElementChild;
    if (last?.className === className) last.append(text);
    else this.text.append(Object.assign(document.createElement("span"), { className, textContent: text }));
    // Once a frame, since each scroll lays out all of the text.
    if (this.scrolls) return;
    this.scrolls = true;
    requestAnimationFrame(() => {
      this.scrolls = false;
      this.text.parentElement?.scrollTo({ top: this.text.parentElement.scrollHeight });
    });
  }

  draw(picture: ImageBitmap): void {
    Object.assign(this.canvas, { width: picture.width, height: picture.height, hidden: false });
    this.canvas.getContext("2d")?.drawImage(picture, 0, 0);
    picture.close();
  }
}
