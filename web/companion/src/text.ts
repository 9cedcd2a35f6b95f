// The companion page's own messages, from its Fluent file.

import catalogue from "../../../assets/messages/en/phone-page.ftl";
import { messages } from "../../site/src/messages.js";

export { sentence } from "../../site/src/messages.js";
export const { t } = messages(catalogue);
