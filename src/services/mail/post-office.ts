export interface PostOffice {
  close(): Promise<void>;
}
