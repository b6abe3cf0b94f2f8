import { typeset } from "@dispersive/figures";
import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { keyOf, type Setup } from "../problem/setup.ts";
import { type Slider, slidersOf, travelOf } from "../problem/sliders.ts";
import { Icon } from "./icon.tsx";

type OnSlide = (slider: Slider, value: number) => void;

function SliderView({ slider, onSlide }: { slider: Slider; onSlide: OnSlide }): VNode {
  const { label, value, isLive } = slider;
  // The range stays while the slider moves, and follows a value that is typed.
  const own = useRef({ value, travel: travelOf(value) });
  if (own.current.value !== value) own.current = { value, travel: travelOf(value) };
  const { low, high, notch } = own.current.travel;
  return (
    <label title={isLive ? "Acts on the running wave" : "Starts the run again"}>
      <span>
        {label} {!isLive && <Icon name="reset" />}
      </span>
      <b>{typeset(value, 5)}</b>
      <input
        type="range"
        aria-label={`Slide ${label}`}
        aria-valuetext={String(value)}
        min={Math.round(low / notch)}
        max={Math.round(high / notch)}
        value={Math.round(value / notch)}
        onInput={({ currentTarget }): void => {
          own.current.value = Number((currentTarget.valueAsNumber * notch).toPrecision(6));
          onSlide(slider, own.current.value);
        }}
      />
    </label>
  );
}

export function Sliders({ setup, onSlide }: { setup: Setup; onSlide: OnSlide }): VNode {
  const sliders = useMemo(() => slidersOf(setup), [setup]);
  return (
    <div class="sliders">
      {sliders.map((slider) => (
        <SliderView key={keyOf(slider.path)} slider={slider} onSlide={onSlide} />
      ))}
    </div>
  );
}
