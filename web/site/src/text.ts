// The follower page's messages, from its Fluent file.

import catalogue from "../../../assets/messages/en/follower-page.ftl";
import { messages } from "./messages.js";

export const { t, withElements } = messages(catalogue);
