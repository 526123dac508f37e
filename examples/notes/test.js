function f_1(ivr) {
  // A path that does not exist here is looked up among the prompts by its file name.
  ivr.play('(C:\\sounds\\welcome.ul)');
  ivr.dropcall();
}
