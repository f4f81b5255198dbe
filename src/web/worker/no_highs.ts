// What the page is built with in place of the HiGHS package, which is four times its size.

export default function loadHighs(): Promise<never> {
  return Promise.reject(new Error("this page is built without it; use the command line"));
}
