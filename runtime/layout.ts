export interface Layout {
  readonly slots: string[];
}
