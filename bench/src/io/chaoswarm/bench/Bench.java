package io.chaoswarm.bench;

import io.chaoswarm.support.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the sections that are named, or all of them. */
final class Bench {
  private Bench() {}

  private static Map<String, Runnable> sections() {
    Map<String, Runnable> sections = new LinkedHashMap<>();
    sections.put("batch", StudySpeed::besideJax);
    sections.put("batch-methods", StudySpeed::methods);
    sections.put("batch-traffic", StudySpeed::traffic);
    sections.put("batch-scaling", StudySpeed::scaling);
    sections.put("protocol", StudySpeed::protocol);
    sections.put("jax", Speed::besideJax);
    sections.put("peers", Speed::besidePeers);
    sections.put("formula", () -> Contender.printInOwnJvm(TypedSpeed.class));
    sections.put("rotation", Speed::rotation);
    sections.put("over-swarms", MethodSpeed::overSwarms);
    sections.put("first-command", Footprint::firstCommand);
    sections.put("choice", DeviceChoices::print);
    sections.put("single", Speed::singlePrecision);
    sections.put("traffic", DeviceTraffic::print);
    sections.put("methods", MethodSpeed::methods);
    sections.put("small", MethodSpeed::smallSwarms);
    sections.put("rules", MethodSpeed::rules);
    sections.put("firefly", Firefly::besideJax);
    sections.put("steady", MethodSpeed::steadiness);
    sections.put("nested", NestedLoops::print);
    sections.put("fronts", Fronts::quality);
    sections.put("baselines", Baselines::quality);
    sections.put("generations", () -> Contender.printInOwnJvm(Baselines.class));
    sections.put("smpso", Fronts::speed);
    sections.put("lsmop", FrontSuites::lsmop);
    sections.put("lsmop-curved", FrontSuites::lsmopCurved);
    sections.put("lsmop-5000", FrontSuites::lsmop5000);
    sections.put("wfg-uf", FrontSuites::wfgAndUf);
    sections.put("bbob", BbobSuite::ours);
    sections.put("bbob-peers", BbobSuite::peers);
    sections.put("lsgo", CecResults::lsgo);
    sections.put("lsgo-generated", CecResults::generatedLsgo);
    sections.put("cec2017", CecResults::cec2017);
    sections.put("jso", CecResults::jso);
    sections.put("cec2022", CecResults::cec2022);
    sections.put("real", RealResults::tuning);
    sections.put("real-held-out", RealResults::heldOut);
    sections.put("files", KnownAnswers::print);
    sections.put("small-budgets", () -> Contender.printInOwnJvm(SmallBudgets.class));
    sections.put("costly", () -> Contender.printInOwnJvm(CostlyObjectives.class));
    sections.put("fits", () -> Contender.printInOwnJvm(Fits.class));
    sections.put("large-models", LargeModels::print);
    sections.put("ablation", Ablation::print);
    sections.put("ablation-specialists", Ablation::ofSpecialists);
    sections.put("large", ThousandVariables::byEvaluations);
    sections.put("race", ThousandVariables::byTime);
    sections.put("lsgo-evaluations", LsgoSpeed::evaluations);
    sections.put("lsgo-runs", LsgoSpeed::runs);
    sections.put("busy", DeviceTraffic::ofAuto);
    sections.put("dimension", ManyVariables::print);
    sections.put("checkpoint", Overheads::checkpoints);
    sections.put("study", Overheads::studies);
    sections.put("report", Overheads::reports);
    sections.put("scaling", Speed::scaling);
    sections.put("memory", Footprint::memory);
    sections.put("start", Footprint::startToExit);
    sections.put("ode", Simulations::besideJax);
    sections.put("each", Simulations::besideScipy);
    sections.put("fit", OwnProblems::fit);
    sections.put("class", OwnProblems::javaClass);
    sections.put("program", OwnProblems::program);
    sections.put("program-batches", OwnProblems::batches);
    sections.put("table", Footprint::largeTable);
    return sections;
  }

  public static void main(String[] arguments) {
    Map<String, Runnable> sections = sections();
    List<Runnable> chosen = new ArrayList<>();
    for (String name : arguments.length == 0 ? sections.keySet() : List.of(arguments)) {
      if (!sections.containsKey(name)) {
        System.err.println("error: " + Names.unknown("section", name, sections.keySet()));
        System.exit(2);
      }
      chosen.add(sections.get(name));
    }
    System.out.print(Contender.output(Contender.launcher("devices")));
    chosen.forEach(Runnable::run);
  }
}
