// The follower page's messages, from its Fluent file.

import catalogue from "../../../assets/messages/en/follower-page.ftl";
import { loadMessages } from "./messages.js";

export const { t, withElements } = loadMessages(catalogue);
