// The page's section about the person whom the link names.

import type { Answer, Options } from "coldseal";
import { checkButton } from "./check.js";
import { busy, div, fill, h, p, problem, quiet } from "./dom.js";
import { keyOf, type Link } from "./link.js";
import { People } from "./people.js";
import type { Relays } from "./relays.js";
import type { Scene } from "./scene.js";
import { t } from "./text.js";
import { moreButtons, tell, UNKNOWN } from "./verdict.js";
import { Visit } from "./visit.js";

export function person(link: Link, relays: Relays): HTMLElement {
  const place = div("stack");
  const visit = new Visit(link.identity, relays);

  const askWhere = (why: string): void => {
    fill(
      place,
      h("h1", {}, t("page-where")),
      p(why),
      checkButton(visit, t("page-ask-these"), look, true),
    );
  };
  const askOthers = (): void => {
    askWhere(t("page-well-known"));
  };
  const look = async (wish?: Pick<Options, "choice" | "withdraw">): Promise<void> => {
    const scene: Scene = { visit, people: new People(relays), look, askOthers };
    fill(
      place,
      h("h1", {}, t("page-looking-title")),
      busy(visit.isChecked ? t("page-checking") : t("page-reading-link")),
    );
    try {
      const answer = await visit.look(wish);
      const [title, ...body] = tell(scene, answer);
      const heading = h("h1", { tabIndex: -1 }, title);
      const pictures = div("stack");
      const verdict = h("section", {}, heading, ...body, pictures, details(relays, answer));
      Object.assign(verdict.dataset, {
        state: answer.state,
        certain: String(answer.certain),
        checked: String(visit.isChecked),
      });
      fill(place, verdict);
      heading.focus({ preventScroll: true });
      fill(pictures, await scene.people.offerPictures());
    } catch (error) {
      fill(place, h("h1", {}, UNKNOWN), problem(error), moreButtons(scene));
    }
  };

  try {
    keyOf(link); // Throws if the link is damaged.
    if (relays.all.length) void look();
    else askWhere(t("page-link-has-no-relay"));
  } catch (error) {
    fill(place, h("h1", {}, t("page-link-damaged")), problem(error));
  }
  return place;
}

function details(relays: Relays, { warnings }: Answer): HTMLElement {
  const asked = quiet(
    t("page-relays-asked", {
      count: relays.all.length,
      relays: relays.all.map(({ url }) => url).join(", "),
    }),
  );
  return h(
    "details",
    {},
    h("summary", {}, t("page-details")),
    div("stack", asked, ...warnings.map((warning) => quiet(warning))),
  );
}
