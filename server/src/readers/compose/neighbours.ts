// The image that a service runs, and how services reach each other.
import type { Service } from "../../formats/compose/model";
import { referencesIn, withDefaults } from "../../formats/compose/references";
import { imageName } from "../../references/outside-readers";
import type { Neighbour } from "../reader";

/** Without its registry and tag; empty if it is built. It takes defaults but no values, since messages show it. */
export function imageOf({ image, build }: Service): string {
  if (!image || build) return "";
  return imageName(withDefaults(image.text));
}

export function namesInPorts(services: readonly Service[]): Set<string> {
  const ports = services.flatMap((service) => service.ports);
  return new Set(ports.flatMap(({ text }) => referencesIn(text)).map(({ name }) => name));
}

export function neighboursOf(service: Service, all: readonly Service[]): Neighbour[] {
  return all
    .filter((other) => other !== service && other.networks.some((network) => service.networks.includes(network)))
    .map((other) => ({ service: other.name, image: imageOf(other) }));
}
