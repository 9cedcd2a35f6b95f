// The companion page's own messages, from its Fluent file.

import catalogue from "../../../assets/messages/en/phone-page.ftl";
import { loadMessages } from "../../site/src/messages.js";

export { errorSentence } from "../../site/src/messages.js";
export const { t } = loadMessages(catalogue);
