import { expect, test } from "vitest";
import { simulateEcg } from "../../src/compute/ecg/simulate/simulate-ecg.js";
import { wfdbFiles } from "../support/ecg.js";
import { useServer } from "../support/server.js";

const server = useServer();

test("a physician's measurements are compared with the automatic ones", async () => {
  // The simulated S in V1 is 0.9 mV and R in V5 1.4 mV, times the scale. The physician reads S 4 mm too deep.
  const scales = [1, 1.4, 2];
  const patients = {
    id: ["a", "b", "c", "no ECG"],
    sex: [1, 0, 0, 1],
    word: ["male", "female", "female", "male"],
    group: ["NH_White", "NH_Black", "NH_White", "NH_Black"],
    s_v1: [13, 16.6, 22, 10],
    r_v5: [14, 19.6, 28, null],
    r_v6: [11, 15.4, 22, 10],
  };
  await server.importPatients("lvh", patients, { id: "id" });
  const files = scales.map((voltageScale, i) =>
    wfdbFiles("abc"[i], simulateEcg({ seconds: 6, samplingRate: 250, voltageScale }).signal),
  );
  await server.importRecordings("lvh", Object.assign({}, ...files));

  const manual = "(sV1 = s_v1, rV5 = r_v5, rV6 = r_v6, units = MM)";
  const cohort = await server.cohort(
    "lvh",
    `manual: values(of: "sokolowLyon${manual}")
     blandAltman(a: "sokolowLyon${manual}", b: "sokolowLyon(beat = 2)") { n bias { estimate } }
     mcnemar(a: "sokolowLyonLvh${manual}", b: "sokolowLyonLvh()") { both onlyA onlyB neither }
     guessed: values(of: "cornellVoltageLvh()")
     told: values(of: "cornellVoltageLvh(sex = sex == 1)")
     r: values(of: "amplitude(R, V5) > 2")`,
  );
  expect(cohort).toEqual({
    manual: [2.7, 3.62, 5, null],
    blandAltman: { n: 3, bias: { estimate: expect.closeTo(0.4, 1) } },
    mcnemar: { both: 1, onlyA: 1, onlyB: 0, neither: 1 },
    guessed: [null, null, null, null],
    told: [false, false, true, null],
    r: [false, false, true, null],
  });

  const refusalOf = async (field) => (await server.refusal(`{ cohort(studies: ["lvh"]) { ${field} } }`)).message;
  expect(await refusalOf('regression(formula: "s_v1 ~ cornellVoltageLvh()") { n }')).toMatch(/sex is not known/);
  expect(await refusalOf('regression(formula: "s_v1 ~ amplitude(R, V9)") { n }')).toMatch(/One reason.*V9/);
  expect(await refusalOf(`values(of: "novacode(sex = !(word %in% c('male')))")`)).toMatch(/TRUE for others/);
  expect(await refusalOf('values(of: "sokolowLyon(sV1 = s_v1, rV5 = r_v5, rV6 = r_v6)")')).toMatch(/See patient a\./);
  const { values } = await server.cohort("lvh", 'values(of: "is.na(novacode(sex = word, race = group))")');
  expect(values).toEqual([false, true, false, true]);

  const { study } = await server.query(`{ study(key: "lvh") { patients { nodes { recordings { ecg {
    sokolowLyonLvh(threshold: 2) { logical }
    amplitude(wave: Tpos, lead: "V5") { value unit }
    medianBeat { tEnd leads { name samples waves { wave amplitude } } }
  } } } } } }`);
  const { sokolowLyonLvh, amplitude, medianBeat } = study.patients.nodes[0].recordings[0].ecg;
  expect([sokolowLyonLvh, amplitude]).toEqual([{ logical: true }, { value: expect.closeTo(0.35, 1), unit: "mV" }]);
  expect(medianBeat.leads[10].waves).toContainEqual({ wave: "Tpos", amplitude: amplitude.value });
  expect(medianBeat.leads[10].samples.length).toBeGreaterThan(medianBeat.tEnd);
});
