// The build imports Fluent files as text.

declare module "*.ftl" {
  const text: string;
  export default text;
}
